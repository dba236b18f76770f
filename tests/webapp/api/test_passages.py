import pytest


def test_ports_are_found_by_name_or_code(client):
    for text in ("rotterd", "NLRTM"):
        assert client.get("/api/v1/ports/", {"q": text}).json()["results"][0]["locode"] == "NLRTM"
    assert client.get("/api/v1/ports/").json() == {"results": []}
    assert list(client.get("/api/v1/ports/", {"q": "a", "limit": "0"}).json()["errors"]) == ["limit"]


def test_an_alternatives_closures_plan_the_same_passage(post):
    stops = {"stops": ["NLRTM", "SGSIN"]}
    shortest, other, *_ = post("passages/alternatives/", stops).json()["results"]
    assert other["distance_nm"] > shortest["distance_nm"]
    again = post("passages/", stops | {"avoid": other["avoid"]}).json()
    assert again["distance_nm"] == pytest.approx(other["distance_nm"])


def test_an_unknown_port_is_named(post):
    refused = post("passages/", {"stops": ["Rotterdam", "Xqzzy"]})
    assert refused.status_code == 400
    assert "Xqzzy" in str(refused.json()["errors"])
