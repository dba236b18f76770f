"""Fuel, emissions and docking."""
