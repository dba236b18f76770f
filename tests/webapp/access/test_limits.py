from types import SimpleNamespace

import pytest
from django.core.cache import caches
from django.test import Client
from redis import ConnectionError as RedisDown

from tests.webapp.access.cast import ROUTE, script_of, send
from webapp.models import Job, Study


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=6015.0, time=lambda: clock.now)
    monkeypatch.setattr("webapp.accounts.limits.time", clock)
    return clock


def save(client):
    return send(client, "POST", "/api/v1/routes/", {"route": ROUTE})


def test_a_rate_is_per_user_and_leaves_the_preview_alone(cast, settings, clock, crossing):
    settings.RATES_PER_MINUTE = settings.RATES_PER_MINUTE | {"changes": 2}
    assert save(cast.owner).status_code == save(script_of(cast.owner)).status_code == 201
    refused = save(cast.owner)
    assert (refused.status_code, refused["Retry-After"]) == (429, "45")
    assert refused.json()["errors"][""] == "You have reached the limit of 2 changes a minute. Try again in 45 s."
    assert send(cast.owner, "POST", "/api/v1/preview/", crossing).status_code == 200
    assert save(cast.teammate).status_code == 201
    clock.now += 45
    assert save(cast.owner).status_code == 201


def test_one_address_cannot_try_names_without_end(cast, settings, clock):
    settings.RATES_PER_MINUTE = settings.RATES_PER_MINUTE | {"logins": 2}
    tries = [cast.anonymous.post("/login/", {"username": name, "password": "a guess"}) for name in "abc"]
    assert [each.status_code for each in tries] == [200, 200, 429]


def test_rates_hold_while_redis_is_down(cast, settings, clock, monkeypatch):
    def refuse(*_):
        raise RedisDown

    down = {"shared": SimpleNamespace(add=refuse), "default": caches["default"]}
    monkeypatch.setattr("webapp.accounts.limits.caches", down)
    settings.RATES_PER_MINUTE = settings.RATES_PER_MINUTE | {"changes": 1}
    assert [save(cast.owner).status_code for _ in range(2)] == [201, 429]


def test_each_user_has_so_many_jobs_at_once(cast, settings, crossing):
    settings.QUEUED_JOBS_PER_USER = 2
    first, _, refused = (send(cast.owner, "POST", "/api/v1/studies/", crossing) for _ in range(3))
    assert (refused.status_code, Study.objects.count()) == (429, 2)
    assert "limit of 2 jobs" in refused.json()["errors"][""]
    assert send(script_of(cast.owner), "POST", f"{first['Location']}duplicate/").status_code == 429
    theirs = send(cast.teammate, "POST", "/api/v1/studies/", crossing).json()
    assert Job.objects.get(study=theirs["id"]).queued_by == cast.teammate.user
    cast.owner.post(f"{first['Location']}cancel/")
    assert send(cast.owner, "POST", "/api/v1/studies/", crossing).status_code == 201


@pytest.mark.parametrize(
    ("peer", "status"),
    [("127.0.0.1", 200), ("::1", 200), ("::ffff:127.0.0.1", 200), ("192.0.2.7", 403), ("2001:db8::1", 403), ("", 403)],
)
def test_local_mode_serves_loopback_alone(db, peer, status):
    client = Client(REMOTE_ADDR=peer, headers={"X-Forwarded-For": "127.0.0.1"})
    assert {client.get(path).status_code for path in ("/", "/api/v1/studies/", "/static/css/base.css")} == {status}


def test_local_mode_has_no_accounts(db, client):
    assert {client.get(path).status_code for path in ("/login/", "/members/", "/api/v1/links/")} == {404}
    assert "Log out" not in client.get("/").text
