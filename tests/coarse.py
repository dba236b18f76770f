"""Small studies. One costs much the same on any route, so only fewer terms in its sums make it quick."""

COARSE = {
    "margins.prognosis.states": {"STATES": 1024},
    "margins.simulation.voyage": {"WATCHES": 50},
    "margins.simulation.ensemble": {"STEPS": 30},
}


def coarsen(patch):
    """A sixteenth of the sea states and a tenth of the steps in weather. Not for tests of a figure's accuracy."""
    for module, values in COARSE.items():
        for name, value in values.items():
            patch.setattr(f"{module}.{name}", value)
