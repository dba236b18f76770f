"""Keeps worker processes alive beside the web server."""

import logging
import os
import subprocess
import sys
import threading
import time
from pathlib import Path

from django.conf import settings

PACKAGES = Path(__file__).resolve().parents[1]
GRACE_SECONDS = 5
LONGEST_PAUSE_SECONDS = 30

logger = logging.getLogger(__name__)


def supervise_worker(stop: threading.Event) -> None:
    """Run a worker until `stop` is set, and start another whenever it dies."""
    pause = 0.5
    while not stop.is_set():
        started = time.monotonic()
        with _start_worker() as worker:
            while worker.poll() is None and not stop.wait(0.2):
                pass
            if stop.is_set():
                _end(worker)
                return
        # A worker that cannot even start must not be tried in a tight loop.
        pause = 0.5 if time.monotonic() - started > LONGEST_PAUSE_SECONDS else pause
        logger.warning("The worker ended with status %s; starting another in %g s", worker.returncode, pause)
        stop.wait(pause)
        pause = min(2 * pause, LONGEST_PAUSE_SECONDS)


def _start_worker() -> subprocess.Popen[bytes]:
    # The worker leaves when this pipe closes, so it does not outlive us even if we are killed outright.
    # Its own session keeps the terminal's Ctrl-C from it: we end it.
    return subprocess.Popen(
        [sys.executable, "-m", "workers", "--until-stdin-closes"],
        stdin=subprocess.PIPE,
        start_new_session=True,
        cwd=PACKAGES,
        env={**os.environ, "SEAMARGIN_HOME": str(settings.SEAMARGIN_HOME)},
    )


def _end(worker: subprocess.Popen[bytes]) -> None:
    try:
        worker.communicate(timeout=GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()
