"""The margin and the engine for a newbuild."""
