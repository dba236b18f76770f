"""Loading the compiled kernels and the climate before the first study asks for them."""

import gc
import logging
import threading

from django.conf import settings
from django.core.files import locks

logger = logging.getLogger(__name__)


def start_warm_up(simulation: bool = True) -> None:
    # Importing makes many objects and no garbage. Looking for some would take a tenth of a start.
    gc.disable()
    try:
        from margins.study import warm_up
    finally:
        gc.freeze()
        gc.enable()

    def run() -> None:
        try:
            # In turn, so that after an install one process compiles what a preview needs, and the others only load it.
            settings.SEAMARGIN_HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
            with (settings.SEAMARGIN_HOME / "warm-up.lock").open("a") as turn:
                locks.lock(turn, locks.LOCK_EX)
                warm_up(simulation=False)
            if simulation:
                warm_up()
        except Exception:
            logger.exception("Warming up failed")

    threading.Thread(target=run, name="warm-up", daemon=True).start()
