"""Analyses of ships' logs: their inputs, storing them, their pages, and applying their rate to a vessel."""
