"""Where the ship goes: route geometry, file readers, AIS cleaning and land."""
