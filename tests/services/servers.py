"""A real Redis and a real PostgreSQL, each on loopback with a port and a folder of its own."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import psycopg
from psycopg.rows import dict_row

from tests.product import wait_for

POSTGRES_FOLDERS = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
INITDB = shutil.which("initdb", path=os.pathsep.join([*map(str, POSTGRES_FOLDERS), os.environ["PATH"]]))


def missing_servers():
    return [name for name, found in {"PostgreSQL": INITDB, "Redis": shutil.which("redis-server")}.items() if not found]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Redis:
    """It keeps nothing across a restart."""

    def __init__(self, folder):
        self._folder = folder
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        log = self._folder / "redis.log"
        log.write_text("")
        flags = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--logfile", log]
        self._process = subprocess.Popen(["redis-server", *flags], cwd=self._folder)
        wait_for(lambda: "Ready to accept" in log.read_text(), "Redis", seconds=30)

    def stop(self):
        self._process.kill()
        self._process.wait()


class Postgres:
    def __init__(self):
        self.port = free_port()
        self._password = secrets.token_hex(16)
        self.url = f"postgres://seamargin:{self._password}@127.0.0.1:{self.port}/postgres"
        # It refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None

    def __enter__(self):
        # Not under pytest's folder, which another user may not enter.
        self._folder = Path(tempfile.mkdtemp(prefix="seamargin-postgres-"))
        (self._folder / "password").write_text(self._password)
        if self._user:
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, self._user)
        flags = [
            "-U",
            "seamargin",
            "--pwfile=password",
            "--auth=scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync",
        ]
        assert self._spawn("initdb", *flags).wait() == 0, self._log
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self._folder)

    def start(self):
        self._process = self._spawn("postgres", "-h", "127.0.0.1", "-p", str(self.port), "-k", "", "-c", "fsync=off")
        wait_for(self._answers, "PostgreSQL", seconds=60)

    def stop(self):
        """As in a crash: connections break, and the next start recovers from the write-ahead log."""
        self._connection.close()
        self._process.send_signal(signal.SIGQUIT)
        self._process.wait()

    def rows(self, sql, values):
        return self._connection.execute(sql, values).fetchall()

    @property
    def _log(self):
        return (self._folder / "log").read_text()

    def _spawn(self, program, *flags):
        command = [Path(INITDB).resolve().with_name(program), "-D", "data", *flags]
        with (self._folder / "log").open("a") as log:
            return subprocess.Popen(command, cwd=self._folder, user=self._user, stdout=log, stderr=log)

    def _answers(self):
        assert self._process.poll() is None, self._log
        try:
            # Kept, since tests ask many times a second and each connection starts a process.
            self._connection = psycopg.connect(self.url, autocommit=True, row_factory=dict_row)
        except psycopg.OperationalError:
            return False
        return True
