"""The sections of a report that tell of the voyage simulation."""
