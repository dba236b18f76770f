import pytest

from margins.spec import StudySpec
from margins.vessel.library import library_names

pytestmark = pytest.mark.django_db


def test_the_list_holds_every_library_vessel(client):
    vessels = {entry["id"]: entry for entry in client.get("/api/v1/vessels/").json()}
    assert list(vessels) == list(library_names())
    assert client.get("/api/v1/vessels/kcs/").json() == vessels["kcs"]
    assert client.get("/api/v1/vessels/ark/").status_code == 404


def test_a_served_vessel_and_the_defaults_can_be_sent_back(client, crossing):
    served = client.get("/api/v1/defaults/").json() | {"vessel": client.get("/api/v1/vessels/kcs/").json()["vessel"]}
    assert served.keys() == {"vessel", "methods", "fouling", "slow_down", "costs"}
    assert StudySpec.parse(crossing | served).model_dump() == StudySpec.parse(crossing).model_dump()
