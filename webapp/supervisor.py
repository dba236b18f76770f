"""Keeps worker processes alive."""

import logging
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from django.conf import settings

PACKAGES = Path(__file__).resolve().parents[1]
GRACE_SECONDS = 5
LONGEST_PAUSE_SECONDS = 30
# By SIGKILL, as when a job runs out of memory.
KILLED = -9

logger = logging.getLogger(__name__)


def start_workers(count: int, stop: threading.Event, finish_seconds: float = 0) -> list[threading.Thread]:
    """Once `stop` is set, a worker has `finish_seconds` for the job in hand, and then hands it back."""
    threads = [
        threading.Thread(target=supervise_worker, args=[stop, finish_seconds], daemon=True) for _ in range(count)
    ]
    for thread in threads:
        thread.start()
    return threads


def wait_for_workers(supervisors: list[threading.Thread]) -> None:
    # In steps, because an endless wait would miss a signal that reaches another thread.
    for supervisor in supervisors:
        while supervisor.is_alive():
            supervisor.join(0.2)


def supervise_worker(stop: threading.Event, finish_seconds: float = 0) -> None:
    """Run a worker until `stop` is set, and start another whenever it dies."""
    pause = 0.5
    while not stop.is_set():
        started = time.monotonic()
        with _start_worker() as worker:
            while worker.poll() is None and not stop.wait(0.2):
                pass
            if stop.is_set():
                _end(worker, finish_seconds)
                return
        # A worker that cannot even start must not be tried in a tight loop.
        if worker.returncode == KILLED or time.monotonic() - started > LONGEST_PAUSE_SECONDS:
            pause = 0.5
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


def _end(worker: subprocess.Popen[bytes], finish_seconds: float) -> None:
    if finish_seconds:
        worker.terminate()
        with suppress(subprocess.TimeoutExpired):
            worker.wait(finish_seconds)
    try:
        worker.communicate(timeout=GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        worker.kill()
