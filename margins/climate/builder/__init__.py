"""Builds the climate file from the wave atlas's figures, the GWS areas, COADS and the coastline."""
