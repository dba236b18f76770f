import json

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from margins.spec import StudySpec
from webapp.models import Job

pytestmark = pytest.mark.usefixtures("sent_jobs")

JSON_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=3),
    max_leaves=5,
)


@pytest.mark.parametrize("path", ["preview/", "studies/"])
@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"speed_kn": 39}, "speed_kn"),
        ({"speed_kn": "fast"}, "speed_kn"),
        ({"vessel": "ark"}, "vessel"),
        ({"season": "monsoon"}, "season"),
        ({"route": {"waypoints": [[1, 2]]}}, "route.waypoints"),
        ({"fouling": {"docking_months": -1}}, "fouling.docking_months"),
        ({"sped_kn": 20}, "sped_kn"),
    ],
)
def test_bad_input_names_its_field_and_stores_nothing(post, crossing, path, change, field):
    response = post(path, crossing | change)
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])
    assert not Job.objects.exists()


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        pytest.param(b'{"vessel": ', "not valid JSON", id="cut short"),
        pytest.param(b'{"speed_kn": NaN}', "not valid JSON", id="NaN"),
        pytest.param(b'{"\\ud800": 1}', "not valid JSON", id="half a surrogate pair"),
        pytest.param(b'{"name": "\xff"}', "not valid JSON", id="not UTF-8"),
        pytest.param(b"[" * 100_000, "not valid JSON", id="deep"),
        pytest.param(b"[1]", "must be a JSON object", id="list"),
        pytest.param(b"null", "must be a JSON object", id="null"),
        pytest.param(b" " * (24 * 2**20 + 1), "limit of 24 MiB", id="large"),
        pytest.param(json.dumps([[0] * 100_000] * 21), "limit of 2,000,000 values", id="many values"),
        pytest.param(json.dumps(dict.fromkeys(range(1001))), "1,001 keys", id="many keys"),
    ],
)
def test_a_bad_body_is_refused_as_a_whole(post, body, cause):
    response = post("preview/", body)
    assert response.status_code == 400
    assert cause in response.json()["errors"][""]


def test_an_endless_list_is_refused_by_name_before_its_items_are_read(post, crossing):
    response = post("preview/", crossing | {"route": {"waypoints": [0] * 100_001}})
    assert response.json()["errors"] == {"route.waypoints": "has 100,001 items, more than the limit of 100,000"}


def test_a_vessel_with_three_operators_of_30_000_rows_fits(client, post):
    rows = [(0.2 + step / 101, heading * 180 / 29, speed / 0.7) for step, heading, speed in np.ndindex(100, 30, 10)]
    operator = dict(zip(("frequency", "heading_deg", "speed_kn"), zip(*rows, strict=True), strict=True))
    operator |= {key: [row[0] / 3 for row in rows] for key in ("surge", "sway", "yaw")}
    operator |= {"head_seas_deg": 180, "frequency_kind": "rad_per_s", "normalisation": "rho_g_a2_b2_over_l"}
    operator |= {"surge_positive": "aft", "yaw_positive": "bow_with_waves"}
    vessel = client.get("/api/v1/vessels/kcs/").json()["vessel"]
    vessel["conditions"] = [{"name": name, "share": 1 / 3, "wave_operator": operator} for name in "abc"]
    body = json.dumps(vessel)
    assert len(body) > 9 * 2**20
    response = post("vessels/estimate/", body)
    assert response.status_code == 200, response.json()


def test_a_file_saved_with_a_byte_order_mark_is_read(post, crossing):
    assert post("preview/", json.dumps(crossing).encode("utf-8-sig")).status_code == 200


def test_a_form_is_told_to_be_json(client):
    response = client.post("/api/v1/preview/", {"vessel": "kcs"})
    assert (response.status_code, response.json()) == (
        400,
        {"errors": {"": "the Content-Type must be application/json"}},
    )


@pytest.mark.parametrize(
    ("path", "status"), [("nothing/", 404), ("studies", 404), ("studies/7/", 404), ("vessels/", 405)]
)
def test_other_refusals_have_the_same_shape(post, path, status):
    response = post(path)
    assert (response.status_code, list(response.json()["errors"])) == (status, [""])


@settings(max_examples=80, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(key=st.sampled_from(list(StudySpec.model_fields)), value=JSON_VALUES)
def test_any_value_for_any_key_is_accepted_or_refused(post, crossing, key, value):
    assert post("studies/", json.dumps(crossing | {key: value})).status_code in {201, 400}
