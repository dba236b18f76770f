"""With this folder on its PYTHONPATH, the product saves the work that browser tests do not check.

Each module is changed as it is imported, so the product still starts in its own order.
"""

import runpy
import sys
from importlib.machinery import PathFinder
from pathlib import Path

CHANGES = {
    # By its path, since the project cannot be imported this early.
    **runpy.run_path(str(Path(__file__).parents[2] / "coarse.py"))["COARSE"],
    "webapp.settings": {
        # A test's second page need not ask about each script again.
        "WHITENOISE_MAX_AGE": 3600,
        "PASSWORD_HASHERS": ["django.contrib.auth.hashers.MD5PasswordHasher"],
    },
}


class Changer:
    @staticmethod
    def find_spec(name, path, target=None):
        if name not in CHANGES:
            return None
        spec = PathFinder.find_spec(name, path, target)
        execute = spec.loader.exec_module

        def execute_and_change(module):
            execute(module)
            vars(module).update(CHANGES[name])

        spec.loader.exec_module = execute_and_change
        return spec


sys.meta_path.insert(0, Changer)
