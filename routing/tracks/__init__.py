"""From one ship's raw fixes to the few waypoints of the route that it sailed."""
