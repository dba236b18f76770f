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
        time.sleep(0.05)
    return found


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def is_worker(process):
    """A child of the pool. Where workers are not forked, multiprocessing gives the pool one more."""
    if not is_alive(process) or "resource_tracker" in str(process.cmdline()):
        return False
    pool = psutil.Process(process.ppid())
    return "--pool" in pool.cmdline() and os.getsid(pool.pid) == pool.pid


class Product:
    """`seamargin --port 0` on a data folder of its own. Use it in a `with` block."""

    def __init__(self, folder, workers=1, **environment):
        self._workers = workers
        self.home = folder / "sea margin #1"
        self._log = folder / "server.log"
        self._environment = {**os.environ, "SEAMARGIN_HOME": str(self.home), **environment}
        self.headers = {}
        self.process = None

    def __enter__(self):
        self._log.write_text("")
        try:
            self.start()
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

    def start(self):
        command = [sys.executable, ROOT / "manage.py", "--port", "0", "--workers", str(self._workers)]
        self._serve(command, self._environment)

    @property
    def log(self):
        return self._log.read_text() if self._log.exists() else ""

    def _spawn(self, command, environment):
        with self._log.open("a") as log:
            return subprocess.Popen(command, env=environment, stdout=log, stderr=log, start_new_session=True)

    def _serve(self, command, environment):
        def address():
            assert self.process.poll() is None, f"the server ended:\n{self.log}"
            found = re.search(r"Seamargin is at (http://127\.0\.0\.1:\d+)/", self.log[earlier:])
            return found and found[1]

        earlier = len(self.log)
        self.process = self._spawn(command, environment)
        self.url = wait_for(address, "the server's address")

    def _supervisors(self):
        return [self.process]

    def workers(self):
        def find():
            found = []
            for supervisor in self._supervisors():
                for child in psutil.Process(supervisor.pid).children(recursive=True):
                    with contextlib.suppress(psutil.Error, ProcessLookupError):
                        if is_worker(child):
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
        headers = {"Content-Type": "application/json", **self.headers}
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
        return self.rows(query, study_id.replace("-", ""))[0]

    def children(self, study_id):
        return self.rows("SELECT * FROM webapp_job WHERE parent_id = ?", self.job(study_id)["id"])

    def rows(self, sql, *values):
        return self.query("seamargin.sqlite3", sql, *values)

    def query(self, database, sql, *values):
        with contextlib.closing(sqlite3.connect(self.home / database, timeout=20)) as connection:
            connection.row_factory = sqlite3.Row
            return connection.execute(sql, values).fetchall()
