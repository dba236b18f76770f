"""With this folder on its PYTHONPATH, a process makes its studies as small as the fixture `coarse_studies` does.

Each module is changed as it is imported, so the product still starts in its own order.
"""

import sys
from importlib.machinery import PathFinder

SMALLER = {
    "margins.prognosis.states": ("STATES", 1024),
    "margins.simulation.voyage": ("WATCHES", 50),
    "margins.simulation.ensemble": ("STEPS", 30),
}


class Coarsener:
    @staticmethod
    def find_spec(name, path, target=None):
        if name not in SMALLER:
            return None
        spec = PathFinder.find_spec(name, path, target)
        execute, (constant, value) = spec.loader.exec_module, SMALLER[name]

        def execute_and_change(module):
            execute(module)
            assert hasattr(module, constant), f"{name} has no {constant}"
            setattr(module, constant, value)

        spec.loader.exec_module = execute_and_change
        return spec


sys.meta_path.insert(0, Coarsener)
