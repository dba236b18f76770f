"""The product as `./run` starts it: waitress, two workers and the SQLite queue."""

import stat
import subprocess
import sys
import urllib.parse

import psutil
import pytest

from tests.product import ROOT, is_alive, wait_for
from tests.services.faults import QUICK_RECOVERY, QUICK_STUDY, STUDY, Faults
from tests.services.stacks import Embedded


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("OPENBLAS_NUM_THREADS", raising=False)
        embedded = Embedded(tmp_path_factory.mktemp("embedded"), **QUICK_RECOVERY)
    with embedded:
        yield embedded


def test_it_listens_on_loopback_only_and_guards_its_secret(stack):
    sockets = psutil.Process(stack.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    assert stat.S_IMODE((stack.home / "secret_key").stat().st_mode) == 0o600
    assert stack.rows("PRAGMA journal_mode")[0][0] == "wal"


def test_workers_have_one_blas_thread(stack):
    assert [worker.environ()["OPENBLAS_NUM_THREADS"] for worker in stack.workers()] == ["1", "1"]


def test_a_taken_port_is_named(stack):
    port = str(urllib.parse.urlsplit(stack.url).port)
    second = subprocess.run([sys.executable, ROOT / "manage.py", "--port", port], capture_output=True, text=True)
    assert second.returncode == 2
    assert f"port {port} is already in use" in second.stderr


def test_a_worker_runs_a_study_and_the_queue_forgets_it(stack):
    study = stack.ended(stack.submit(QUICK_STUDY))
    assert study["result"]["margin_pct"] == pytest.approx(stack.call("POST", "preview/", QUICK_STUDY)["margin_pct"])
    wait_for(lambda: not stack.query("queue.sqlite3", "SELECT id FROM kombu_message"), "an empty queue", 30)


class TestFaults(Faults):
    pass


def test_ctrl_c_leaves_nothing_and_the_next_start_finishes_the_study(stack):
    stack.wait_until_ready()
    workers, secret, earlier = stack.workers(), (stack.home / "secret_key").read_text(), len(stack.log)
    # Several, so that one is sure to be in hand.
    studies = [stack.submit(STUDY) for _ in range(2)]
    stack.holder(studies[0])
    stack.press_ctrl_c()
    assert stack.process.wait(60) == 0
    assert not any(map(is_alive, workers))
    assert "Traceback" not in stack.log[earlier:]
    assert {stack.job(each)["status"] for each in studies} in ({"queued"}, {"queued", "done"})

    stack.start()
    assert [(stack.ended(each)["status"], stack.job(each)["attempts"]) for each in studies] == [("done", 1)] * 2
    assert (stack.home / "secret_key").read_text() == secret


def test_a_killed_pool_is_replaced_with_its_workers(stack):
    workers = stack.workers()
    workers[0].parent().kill()
    wait_for(lambda: not any(map(is_alive, workers)), "the workers to leave", 60)
    stack.wait_until_ready()
    assert stack.ended(stack.submit(QUICK_STUDY))["status"] == "done"


def test_workers_do_not_outlive_a_killed_server(stack):
    workers = stack.workers()
    workers.append(workers[0].parent())
    stack.process.kill()
    wait_for(lambda: not any(map(is_alive, workers)), "the workers and their pool to leave", 60)
