"""The product's settings, kept away from the developer's own data folder and broker."""

import atexit
import os
import shutil
import tempfile

os.environ["SEAMARGIN_HOME"] = tempfile.mkdtemp(prefix="seamargin-tests-")
atexit.register(shutil.rmtree, os.environ["SEAMARGIN_HOME"], ignore_errors=True)
for name in ("REDIS_URL", "DATABASE_URL", "SEAMARGIN_TEAM", "SEAMARGIN_STORAGE", "SEAMARGIN_HOST"):
    os.environ.pop(name, None)

from webapp.settings import *  # noqa: E402, F403
