"""Particulars, estimates for what is missing, calibration and the vessel library."""
