"""Loading the compiled kernels and the climate before the first study asks for them."""

import logging
import os
import threading
from pathlib import Path

from django.conf import settings

import margins

logger = logging.getLogger(__name__)


def start_warm_up(simulation: bool = True) -> None:
    """Call this before anything imports numba, which reads the place of its cache once."""
    if not os.access(Path(margins.__file__).parent, os.W_OK):
        os.environ.setdefault("NUMBA_CACHE_DIR", str(settings.SEAMARGIN_HOME / "kernels"))
    from margins.study import warm_up

    def run() -> None:
        try:
            warm_up(simulation)
        except Exception:
            logger.exception("Warming up failed")

    threading.Thread(target=run, name="warm-up", daemon=True).start()
