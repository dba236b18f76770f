"""The two set-ups, with the same handles for causing faults."""

import contextlib
import json
import os
import re
import secrets
import subprocess
import sys
import uuid
from pathlib import Path

import psutil
import yaml
from celery import Celery

from tests.product import ROOT, Product, is_alive, wait_for
from tests.services.servers import Postgres, Redis, free_port

COMPOSE = yaml.safe_load((ROOT / "docker/compose.yaml").read_text())["services"]


class Stack(Product):
    def events(self, message, **fields):
        """The lines of the JSON log that match."""
        lines = [json.loads(line) for line in self.log.split("\n")[:-1] if line.startswith("{") and message in line]
        return [line for line in lines if line.items() >= {"message": message, **fields}.items()]

    def job_events(self, study_id, message, **fields):
        return self.events(message, job=str(uuid.UUID(str(self.job(study_id)["id"]))), **fields)

    def holder(self, study_id, attempt=1):
        """The process of the worker that runs a study, as soon as one does."""
        started = wait_for(lambda: self.job_events(study_id, "Job started", attempt=attempt), "the study to start")
        return psutil.Process(started[-1]["process"])

    def wait_until_ready(self):
        def ready():
            return {each.pid for each in self.workers()} <= {line["process"] for line in self.events("Worker ready")}

        wait_for(ready, "the workers to be ready")

    def deliver(self, study_id):
        with Celery(broker=self.broker_url, fixups=[], set_as_current=False) as app:
            app.send_task("seamargin.run_job", args=[str(self.job(study_id)["id"])], queue="seamargin")


class Embedded(Stack):
    """What `./run` starts: one command, with SQLite for the database and the queue."""

    def __init__(self, folder, workers=2, **environment):
        super().__init__(folder, workers, SEAMARGIN_LOG_FORMAT="json", **environment)
        # The data folder's name holds a sign that a URL cannot.
        (folder / "home").symlink_to(self.home)
        self.broker_url = f"sqla+sqlite:///{folder}/home/queue.sqlite3"

    def broker_down(self):
        return self._inserting_does("SELECT RAISE(ABORT, 'disk is full')")

    def broker_losing_messages(self):
        return self._inserting_does("DELETE FROM kombu_message")

    def crash_database_and_web(self):
        """SQLite lives in the processes, so all of them are killed outright."""
        workers = self.workers()
        for process in (self.process, *workers):
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        self.process.wait()
        self.start()

    @contextlib.contextmanager
    def _inserting_does(self, action):
        self.query("queue.sqlite3", f"CREATE TRIGGER fault AFTER INSERT ON kombu_message BEGIN {action}; END")
        try:
            yield
        finally:
            self.query("queue.sqlite3", "DROP TRIGGER fault")


class Team(Stack):
    """The compose file's commands and environment, on loopback. No two of its services share a folder."""

    def __init__(self, folder, workers=2, **environment):
        super().__init__(folder, workers)
        self._folder = folder
        self.postgres, self.redis = Postgres(), Redis(folder)
        self.broker_url = self.redis.url
        self.worker_services = {}
        dot_env = {"SEAMARGIN_SECRET_KEY": secrets.token_hex(32), "SEAMARGIN_ALLOWED_HOSTS": "127.0.0.1"}
        self._dot_env = dot_env | {"POSTGRES_PASSWORD": "replaced with the rest of the URL"}
        addresses = {"DATABASE_URL": self.postgres.url, "REDIS_URL": self.redis.url}
        self._local = addresses | {"SEAMARGIN_HOST": "127.0.0.1", "SEAMARGIN_PORT": str(free_port())} | environment
        # As the proxy that ends HTTPS would say.
        self.headers["X-Forwarded-Proto"] = "https"

    def __enter__(self):
        with contextlib.ExitStack() as started:
            started.enter_context(self.postgres)
            started.enter_context(self.redis)
            started.callback(self.stop)
            self.start()
            for _ in range(self._workers):
                self.add_worker()
            self._started = started.pop_all()
        return self

    def __exit__(self, *_):
        self._started.close()

    def environment(self, service, home):
        def fill(found):
            return self._dot_env[found[1]] if found[2] == "?" else self._dot_env.get(found[1], found[3])

        written = COMPOSE[service]["environment"]
        filled = {name: re.sub(r"\$\{(\w+):([?-])(.*?)\}", fill, value) for name, value in written.items()}
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        own = {"PATH": path, "PYTHONPATH": str(ROOT), "SEAMARGIN_HOME": str(home)}
        return {**os.environ, **filled, **self._local, **own}

    def start(self):
        self._serve(COMPOSE["web"]["command"], self.environment("web", self.home))

    def stop(self):
        services = [*self.worker_services, *filter(None, [self.process])]
        for service in services:
            service.terminate()
        for service in services:
            with contextlib.suppress(subprocess.TimeoutExpired):
                service.wait(30)
            service.kill()

    def add_worker(self, **environment):
        home = self._folder / f"worker-{len(self.worker_services)}"
        service = self._spawn(COMPOSE["worker"]["command"], self.environment("worker", home) | environment)
        self.worker_services[service] = home
        self._workers = len(self._supervisors())

    def service_of(self, worker):
        return next(service for service in self.worker_services if service.pid == worker.parent().ppid())

    def passes_health_check(self, service, home):
        form, *command = COMPOSE[service]["healthcheck"]["test"]
        command = ["sh", "-c", command[0].replace("$$", "$")] if form == "CMD-SHELL" else command
        return subprocess.run(command, env=self.environment(service, home), capture_output=True).returncode == 0

    def manage(self, *arguments):
        environment = self.environment("web", self.home)
        ended = subprocess.run(["seamargin", *arguments], env=environment, capture_output=True, text=True)
        assert ended.returncode == 0, ended.stdout + ended.stderr
        return ended.stdout

    def enrol(self, users, organisations=1):
        """Make accounts, and return an API token for each. Calls then act as the first."""
        code = f"from tests.services.cast import print_tokens; print_tokens({users}, {organisations})"
        tokens = json.loads(self.manage("shell", "--verbosity=0", "--no-imports", "--command", code))
        self.headers["Authorization"] = f"Bearer {tokens[0]['token']}"
        return tokens

    @contextlib.contextmanager
    def broker_down(self):
        self.redis.stop()
        try:
            yield
        finally:
            self.redis.start()

    @contextlib.contextmanager
    def broker_losing_messages(self):
        """Redis restarts empty before any worker has read from it."""
        workers = self.workers()
        for worker in workers:
            worker.suspend()
        try:
            # Or a message would go straight to a worker that was already waiting for one.
            self.redis.stop()
            self.redis.start()
            yield
            self.redis.stop()
            self.redis.start()
        finally:
            for worker in filter(is_alive, workers):
                worker.resume()

    def crash_database_and_web(self):
        self.postgres.stop()
        self.process.kill()
        self.process.wait()
        self.postgres.start()
        self.start()

    def rows(self, sql, *values):
        return self.postgres.rows(sql.replace("?", "%s"), values)

    def _supervisors(self):
        return [service for service in self.worker_services if service.poll() is None]
