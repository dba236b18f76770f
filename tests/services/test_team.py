"""The compose file's commands, against a real PostgreSQL and a real Redis."""

import json

import pytest
import requests

from tests.product import ROOT, is_alive, wait_for
from tests.services.faults import QUICK_RECOVERY, QUICK_STUDY, STUDY, Faults
from tests.services.servers import missing_servers
from tests.services.stacks import COMPOSE, Team


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    if missing := missing_servers():
        pytest.skip(f"needs {' and '.join(missing)}")
    # One worker has time to finish any short job, however slow the machine. The other has next to none.
    with Team(tmp_path_factory.mktemp("team"), 1, **QUICK_RECOVERY, SEAMARGIN_JOB_FINISH_SECONDS="60") as team:
        team.add_worker(SEAMARGIN_JOB_FINISH_SECONDS="1")
        team.enrol(users=1)
        yield team


@pytest.fixture
def fetch(stack):
    with requests.Session() as session:
        session.trust_env = False
        yield lambda path, method="GET", **options: session.request(
            method, stack.url + path, allow_redirects=False, **options
        )


def test_the_deployment_check_is_clean(stack):
    assert "no issues (0 silenced)" in stack.manage("check", "--deploy", "--fail-level", "DEBUG")


def test_the_image_is_not_root_and_every_service_is_checked():
    assert "\nUSER 10001\n" in (ROOT / "docker/Dockerfile").read_text()
    assert {name for name in COMPOSE if "healthcheck" in COMPOSE[name]} == {"web", "worker", "postgres", "redis"}


def test_the_health_checks_pass(stack, tmp_path):
    assert stack.passes_health_check("web", stack.home)
    for home in stack.worker_services.values():
        wait_for(lambda home=home: stack.passes_health_check("worker", home), "a healthy worker")
    assert not stack.passes_health_check("worker", tmp_path)


def test_it_wants_https_and_its_own_name(stack, fetch):
    assert fetch("/studies/").headers["Location"].startswith("https://127.0.0.1")
    assert fetch("/studies/", headers=stack.headers | {"Host": "other.example"}).status_code == 400
    answer = fetch("/api/v1/studies/", headers=stack.headers | {"X-Forwarded-For": "192.0.2.7"})
    assert answer.status_code == 200
    assert {"Strict-Transport-Security", "Content-Security-Policy"} <= set(answer.headers)
    assert stack.events("Request", route="/api/v1/studies/", status=200, client="192.0.2.7")
    assert fetch("/static/js/api.js", headers=stack.headers).status_code == 200


def test_a_worker_with_a_folder_of_its_own_reads_an_upload(stack, fetch):
    # Past the size that is read in the request.
    points = "".join(f'<rtept lat="{lat}" lon="-30"/><!--{" " * 2**20}-->' for lat in (40, 42, 44))
    gpx = f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><rte>{points}</rte></gpx>'
    upload = fetch("/api/v1/uploads/", "POST", headers=stack.headers, files={"file": ("north.gpx", gpx)}).json()
    reading = stack.call("POST", f"uploads/{upload['id']}/read-route/", {})
    address = f"readings/{reading['id']}/"
    wait_for(lambda: stack.call("GET", address)["status"] not in ("queued", "running"), "the reading")

    assert len(stack.call("GET", address)["result"]["route"]["waypoints"]) == 3
    assert stack.events("Job started", kind="route_reading")
    assert not any((home / "uploads").exists() for home in (stack.home, *stack.worker_services.values()))
    stack.call("DELETE", f"uploads/{upload['id']}/")
    assert not stack.rows("SELECT id FROM filestore_chunk")


def test_readiness_follows_the_services_and_the_server_reconnects(stack, fetch):
    assert fetch("/readyz").json() == {"status": "ok", "database": "ok", "broker": "ok"}
    with stack.broker_down():
        answer = fetch("/readyz")
        assert (answer.status_code, answer.json()["broker"]) == (200, "unreachable")
    stack.postgres.stop()
    try:
        assert (fetch("/healthz").status_code, fetch("/readyz").status_code) == (200, 503)
        assert not stack.passes_health_check("web", stack.home)
    finally:
        stack.postgres.start()
    assert stack.ended(stack.submit(QUICK_STUDY))["status"] == "done"


class TestFaults(Faults):
    pass


def test_sigterm_finishes_a_short_job_and_hands_back_a_long_one(stack):
    stack.wait_until_ready()
    endless = STUDY | {"comparison": {"cases": [{"speed_kn": speed} for speed in range(15, 21)]}}
    endless["route"] = {"waypoints": [[-58 - step % 3, 20 * step] for step in range(200)]}
    patient, hasty = stack.worker_services
    workers = stack.workers()
    # Either may take a job, so both get a long one, and the patient worker's is cancelled.
    held = {stack.service_of(stack.holder(each)): each for each in [stack.submit(endless) for _ in workers]}
    stack.call("POST", f"studies/{held[patient]}/cancel/")
    long_id, short_id = held[hasty], stack.submit(STUDY)
    assert stack.service_of(stack.holder(short_id)) is patient
    for service in (patient, hasty):
        service.terminate()

    assert (patient.wait(90), hasty.wait(90)) == (0, 0)
    assert not any(map(is_alive, workers))
    assert stack.job(short_id)["status"] == "done"
    assert (stack.job(long_id)["status"], stack.job(long_id)["attempts"]) == ("queued", 0)


def test_every_line_of_the_log_is_json(stack):
    assert all({"time", "level", "logger", "message"} <= set(json.loads(line)) for line in stack.log.splitlines())
