"""The real product in its own processes, for the browser and service tests."""

import contextlib
import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
# Generous, because a fresh clone compiles its kernels first.
PATIENCE_SECONDS = 180


def wait_for(condition, what, seconds=PATIENCE_SECONDS):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return found


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Product:
    """`seamargin --port 0` on a data folder of its own. Use it in a `with` block."""

    def __init__(self, folder, workers=1, **environment):
        self._workers = workers
        self.home = folder / "sea margin #1"
        self._log = folder / "server.log"
        self._environment = {**os.environ, "SEAMARGIN_HOME": str(self.home), **environment}

    def __enter__(self):
        with self._log.open("w") as log:
            command = [sys.executable, ROOT / "manage.py", "--port", "0", "--workers", str(self._workers)]
            self.process = subprocess.Popen(
                command, env=self._environment, stdout=log, stderr=log, start_new_session=True
            )
        try:
            self.url = wait_for(self._address, "the server's address")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(20)
        finally:
            self.process.kill()
            print(self.log)

    @property
    def log(self):
        return self._log.read_text()

    def _address(self):
        assert self.process.poll() is None, f"the server ended:\n{self.log}"
        found = re.search(r"Seamargin is at (http://127\.0\.0\.1:\d+)/", self.log)
        return found and found[1]

    def workers(self):
        def find():
            found = []
            for child in psutil.Process(self.process.pid).children():
                with contextlib.suppress(psutil.Error):
                    if "workers" in child.cmdline():
                        found.append(child)
            return len(found) == self._workers and found

        return wait_for(find, "the workers")

    def worker(self):
        (only,) = self.workers()
        return only

    def press_ctrl_c(self):
        os.killpg(self.process.pid, signal.SIGINT)

    def call(self, method, path, body=None):
        data = None if body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/json"}
        request = urllib.request.Request(f"{self.url}/api/v1/{path}", data, headers, method=method)
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=PATIENCE_SECONDS) as response:
            return json.loads(response.read() or "null")

    def submit(self, spec):
        return self.call("POST", "studies/", spec)["id"]

    def ended(self, study_id):
        """The study, once it is done, failed or cancelled."""
        wait_for(lambda: self.job(study_id)["finished_at"], "the study to end")
        return self.call("GET", f"studies/{study_id}/")

    def job(self, study_id):
        query = "SELECT job.* FROM webapp_job job JOIN webapp_study study ON study.job_id = job.id WHERE study.id = ?"
        return self.query("seamargin.sqlite3", query, study_id.replace("-", ""))[0]

    def children(self, study_id):
        return self.query("seamargin.sqlite3", "SELECT * FROM webapp_job WHERE parent_id = ?", self.job(study_id)["id"])

    def query(self, database, sql, *values):
        with contextlib.closing(sqlite3.connect(self.home / database, timeout=20)) as connection:
            connection.row_factory = sqlite3.Row
            return connection.execute(sql, values).fetchall()
