"""`python -m workers` runs one Celery worker. Start several to use several cores."""

import argparse
import os
import socket
import sys
import threading
import warnings

import django


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m workers", description=__doc__)
    parser.add_argument("--until-stdin-closes", action="store_true", help="end with the process that started this one")
    options = parser.parse_args()

    os.environ["DJANGO_SETTINGS_MODULE"] = "webapp.settings"
    django.setup()
    if options.until_stdin_closes:
        threading.Thread(target=_leave_with_parent, name="parent-watch", daemon=True).start()

    from webapp.warmup import start_warm_up

    start_warm_up()

    from celery.exceptions import SecurityWarning
    from celery.signals import setup_logging

    from webapp.broker import app
    from workers.sweep import sweep_forever

    # As root, Celery advises a flag that this command lacks. Messages are JSON and hold only a job's id.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    # Any receiver tells Celery to leave Django's logging as it is.
    setup_logging.connect(lambda **_: None, weak=False)
    threading.Thread(target=sweep_forever, name="sweep", daemon=True).start()
    worker = app.Worker(
        hostname=f"seamargin-{os.getpid()}@{socket.gethostname()}",
        pool="solo",
        concurrency=1,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    sys.exit(worker.exitcode)


def _leave_with_parent() -> None:
    try:
        while os.read(sys.stdin.fileno(), 1024):
            pass
        # Until the tasks are imported, no job can be in hand.
        if claim := getattr(sys.modules.get("workers.tasks"), "in_hand", None):
            claim.release()
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
