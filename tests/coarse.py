"""Small studies. One costs much the same on any route, so only fewer terms in its sums make it quick."""


def coarsen(patch):
    """A sixteenth of the sea states and a tenth of the steps in weather. Not for tests of a figure's accuracy."""
    patch.setattr("margins.prognosis.states.STATES", 1024)
    patch.setattr("margins.simulation.voyage.WATCHES", 50)
    patch.setattr("margins.simulation.ensemble.STEPS", 30)
