"""A yard's tables as people paste or save them, read into a vessel."""
