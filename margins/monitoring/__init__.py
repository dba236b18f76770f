"""Fouling and propeller wear, measured from a ship's own logs."""
