"""The long-term sum over sea states."""
