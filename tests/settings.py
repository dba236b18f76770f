"""The product's settings, kept away from the developer's own data folder and broker."""

import atexit
import os
import shutil
import tempfile

os.environ["SEAMARGIN_HOME"] = tempfile.mkdtemp(prefix="seamargin-tests-")
atexit.register(shutil.rmtree, os.environ["SEAMARGIN_HOME"], ignore_errors=True)
os.environ.pop("REDIS_URL", None)

from webapp.settings import *  # noqa: E402, F403
