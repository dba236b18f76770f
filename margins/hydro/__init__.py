"""One published model a module. SI units and radians; angles off the bow say where weather comes from."""
