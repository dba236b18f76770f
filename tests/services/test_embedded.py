"""The product as `./run` starts it: waitress, a worker and the SQLite queue."""

import stat
import subprocess
import sys
import urllib.parse

import psutil
import pytest

from tests.product import ROOT, Product, is_alive, wait_for

# Round and round the Southern Ocean, so that there is time to interrupt it.
LONG_STUDY = {
    "vessel": "kcs",
    "route": {"waypoints": [[-58 - step % 3, 20 * step] for step in range(200)]},
    "speed_kn": 20,
}


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    with Product(tmp_path_factory.mktemp("embedded"), SEAMARGIN_JOB_STALE_SECONDS="2") as running:
        yield running


def start_long_study(product):
    study_id = product.submit(LONG_STUDY)
    wait_for(lambda: product.job(study_id)["status"] != "queued", "the study to start")
    return study_id


def test_it_listens_on_loopback_only_and_guards_its_secret(product):
    sockets = psutil.Process(product.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    assert stat.S_IMODE((product.home / "secret_key").stat().st_mode) == 0o600
    assert product.query("seamargin.sqlite3", "PRAGMA journal_mode")[0][0] == "wal"


def test_a_taken_port_is_named(product):
    port = str(urllib.parse.urlsplit(product.url).port)
    second = subprocess.run([sys.executable, ROOT / "manage.py", "--port", port], capture_output=True, text=True)
    assert second.returncode == 2
    assert f"port {port} is already in use" in second.stderr


def test_the_worker_runs_a_study_and_the_queue_forgets_it(product, crossing):
    study = product.ended(product.submit(crossing))
    assert study["status"] == "done"
    assert study["result"]["margin_pct"] == pytest.approx(product.call("POST", "preview/", crossing)["margin_pct"])
    wait_for(lambda: not product.query("queue.sqlite3", "SELECT id FROM kombu_message"), "an empty queue", 30)


def test_a_running_study_is_cancelled_and_the_worker_goes_on(product, crossing):
    worker = product.worker()
    study_id = start_long_study(product)
    product.call("POST", f"studies/{study_id}/cancel/")
    assert product.ended(product.submit(crossing))["status"] == "done"
    cancelled = product.ended(study_id)
    assert (cancelled["status"], cancelled["result"]) == ("cancelled", None)
    assert product.worker() == worker


def test_a_killed_worker_is_replaced_and_its_study_runs_once_more(product):
    worker = product.worker()
    study_id = start_long_study(product)
    worker.kill()
    assert product.ended(study_id)["status"] == "done"
    assert product.job(study_id)["attempts"] == 2
    assert product.worker() != worker


def test_ctrl_c_and_sigterm_leave_nothing_and_the_next_start_finishes_the_study(tmp_path):
    with Product(tmp_path) as first:
        worker = first.worker()
        study_id = start_long_study(first)
        first.press_ctrl_c()
        assert first.process.wait(60) == 0
        assert not is_alive(worker)
        assert "Traceback" not in first.log
        assert first.job(study_id)["status"] == "queued"
    secret = (first.home / "secret_key").read_text()
    with Product(tmp_path) as second:
        assert second.ended(study_id)["status"] == "done"
        assert second.job(study_id)["attempts"] == 1
        assert (second.home / "secret_key").read_text() == secret
        worker = second.worker()
        second.process.terminate()
        assert second.process.wait(60) == 0
        assert not is_alive(worker)
