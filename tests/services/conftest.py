import shutil
import socket
import subprocess

import pytest

from tests.product import wait_for


class Redis:
    """A real Redis on loopback, which keeps nothing across a restart."""

    def __init__(self, folder):
        self._folder = folder
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        log = self._folder / "redis.log"
        log.write_text("")
        flags = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--logfile", log]
        self._process = subprocess.Popen(["redis-server", *flags], cwd=self._folder)
        wait_for(lambda: "Ready to accept" in log.read_text(), "Redis", seconds=30)

    def stop(self):
        self._process.kill()
        self._process.wait()


@pytest.fixture
def redis(tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("needs redis-server on PATH")
    server = Redis(tmp_path)
    try:
        server.start()
        yield server
    finally:
        server.stop()
