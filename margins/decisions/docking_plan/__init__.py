"""Dockings, hull cleanings and propeller polishes."""
