"""No request that schemathesis makes from our own schema gets a server error. FUZZ_EXAMPLES=100 searches wider."""

import copy
import os
import random
from contextlib import closing

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from tests.stored.things import CROSSING, STUDIES, WEST, store_things

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))
ODD_VALUES = [None, True, 0, -1, 1e-300, 1e308, 10**30, "", " ", "a\0b", "é" * 201, "9999-12-31", [], [[]], {}]


@pytest.fixture
def api(db):
    application = get_wsgi_application()

    def on_loopback(environ, start_response):
        # A request would close the connection that holds the test's transaction.
        for signal in (request_started, request_finished):
            signal.disconnect(close_old_connections)
        with closing(application(environ | {"REMOTE_ADDR": "127.0.0.1"}, start_response)) as response:
            return list(response)

    yield schemathesis.openapi.from_wsgi("/api/v1/schema/", on_loopback)
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def with_real_ids(values, ids):
    return {key: ids.get(key, value) for key, value in values.items()} if isinstance(values, dict) else values


def search(operation, ids, statuses):
    cases = st.one_of([operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode])

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(cases, st.sampled_from([True, True, False]))
    def send(case, real):
        if real:
            case.path_parameters, case.body = with_real_ids(case.path_parameters, ids), with_real_ids(case.body, ids)
        with transaction.atomic():
            response = case.call()
            transaction.set_rollback(True)
        statuses.add(response.status_code)
        assert response.status_code < 500, f"{operation.label} {case.path_parameters} {case.query} {case.body!r:.2000}"

    send()


def places_in(value):
    """Each holder and key, but of a list only the first."""
    keys = value if isinstance(value, dict) else range(len(value))[:1] if isinstance(value, list) else ()
    for key in keys:
        yield value, key
        yield from places_in(value[key])


def good_requests(client, ids):
    def get(path):
        return client.get(f"/api/v1/{path}/").json()

    spec, vessel = get(f"studies/{ids['study_id']}")["spec"], get(f"my-vessels/{ids['vessel_id']}")["vessel"]
    decisions = {key: STUDIES[name][key] for name, key in [("Tender", "tender"), ("Comparison", "comparison")]}
    decisions |= {key: each | decisions.get(key, {}) for key, each in get("defaults/decisions").items()}
    return [
        ("preview", spec),
        ("preview", STUDIES["Trade"]),
        ("studies", spec),
        ("studies", CROSSING | decisions | {"simulation": get("defaults/simulation")}),
        ("my-vessels", vessel),
        ("vessels/export", vessel),
        ("routes", {"name": "West", "route": spec["route"]}),
        ("routes/export/rtz", spec["route"]),
        ("logs", get(f"logs/{ids['log_id']}")["inputs"]),
        ("climates", {"name": "Date line", "weather_files": [ids["file_id"]]}),
        ("fouling-rate", {"vessel": "kcs", "from_kn": 20, "to_kn": 19, "months": 24}),
        ("weather-request", {"route": WEST, "departure_utc": "2024-01-01T00:00:00Z", "speed_kn": 20}),
    ]


def odd_edits(client, ids):
    """A wholly random body seldom passes validation, so also change one value of a good one."""
    chance = random.Random(8)
    for path, good in good_requests(client, ids):
        for _ in range(2 * EXAMPLES):
            body = copy.deepcopy(good)
            holder, key = chance.choice(list(places_in(body)))
            holder[key] = chance.choice(ODD_VALUES)
            try:
                with transaction.atomic():
                    client.post(f"/api/v1/{path}/", body, content_type="application/json")
                    transaction.set_rollback(True)
            except Exception as fault:
                yield f"{path} with {key}={holder[key]!r:.20}: {fault!r}"


def test_no_operation_gives_a_server_error(api, client, sent_jobs):
    ids = store_things(client, {"Crossing": CROSSING})
    operations = [found.ok() for found in api.get_all_operations()]
    statuses, faults = set(), list(odd_edits(client, ids))
    # A deleted file does not come back with the transaction.
    for operation in sorted(operations, key=lambda each: each.method.lower() == "delete"):
        try:
            search(operation, ids, statuses)
        except Exception as fault:
            faults.append(f"{operation.label}: {fault!r}")
    assert not faults, "\n".join(faults)
    assert {200, 201, 204, 400, 404} <= statuses
