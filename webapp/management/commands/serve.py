import errno
import os
import signal
import socket
import sys
import tempfile
import threading
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandParser
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connections
from django.urls import reverse
from waitress import create_server

from routing.inputs import InputError
from webapp import broker
from webapp.early_refusal import LimitedChannel
from webapp.home import prepare_scratch
from webapp.management.base import PlainCommand
from webapp.supervisor import supervise_worker
from webapp.warmup import start_warm_up

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000
USUAL_WORKERS = 2
MOST_WORKERS = 64
REDIS_SCHEMES = ("redis://", "rediss://", "redis+socket://")


class Command(PlainCommand):
    help = "Start the web server and its workers, on this computer only."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="default %(default)s; 0 takes a free one")
        usual = min(os.cpu_count() or 1, USUAL_WORKERS)
        parser.add_argument("--workers", type=int, default=usual, help="worker processes; default %(default)s")

    def handle(self, *args: Any, port: int, workers: int, **options: Any) -> None:
        if not 1 <= workers <= MOST_WORKERS:
            raise InputError(f"must be between 1 and {MOST_WORKERS} (got {workers})", "--workers")
        if settings.REDIS_URL and not settings.REDIS_URL.startswith(REDIS_SCHEMES):
            raise InputError(f"must begin with one of {', '.join(REDIS_SCHEMES)}", "REDIS_URL")
        listener = _listen(port)
        _prepare_data()

        stop = threading.Event()
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            # Under nohup a hang-up is ignored, and stays so.
            if hasattr(signal, name) and (name != "SIGHUP" or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN):
                signal.signal(getattr(signal, name), lambda *_: stop.set())
        supervisors = [threading.Thread(target=supervise_worker, args=[stop], daemon=True) for _ in range(workers)]
        for supervisor in supervisors:
            supervisor.start()
        start_warm_up(simulation=False)
        server = create_server(
            get_wsgi_application(),
            sockets=[listener],
            threads=8,
            ident="Seamargin",
            # Waitress refuses from its limit on, and the API only past its own.
            max_request_body_size=settings.WEATHER_LIMIT_BYTES + 1,
        )
        server.channel_class = LimitedChannel
        threading.Thread(target=server.run, name="web", daemon=True).start()

        self.stdout.write(f"Seamargin is at http://{LOOPBACK}:{listener.getsockname()[1]}{reverse('planner')}")
        self.stdout.write(f"Studies are kept in {settings.SEAMARGIN_HOME}. Ctrl-C stops it.")
        self.stdout.flush()
        # An endless wait would miss Ctrl-C once polars has hooked the signal, or when it reaches another thread.
        for supervisor in supervisors:
            while supervisor.is_alive():
                supervisor.join(0.2)
        sys.stderr.flush()
        # The interpreter's own shut-down can crash while another thread compiles a kernel.
        os._exit(0 if stop.is_set() else 1)


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"must be between 0 and 65535 (got {port})", "--port")
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise InputError(f"port {port} {cause}; choose another with --port") from None


def _prepare_data() -> None:
    try:
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        # The system's temporary folder may be in memory, and an upload may be gigabytes.
        tempfile.tempdir = str(prepare_scratch(settings.SEAMARGIN_HOME))
    except (OSError, DatabaseError) as error:
        cause = f"cannot keep data in {settings.SEAMARGIN_HOME} ({error}); choose another folder with SEAMARGIN_HOME"
        raise InputError(cause) from None
    connections.close_all()
    broker.create_queue()
