import pytest

from margins.vessel.library import library_vessel

ROUTE = {"name": "Out", "waypoints": [[47, -15], [44, -35]]}
KCS = library_vessel("kcs").model_dump(mode="json")


@pytest.mark.parametrize(
    ("path", "body", "media_type"),
    [("routes/export/csv/", ROUTE, "text/csv"), ("vessels/export/", KCS, "application/toml")],
    ids=["route", "vessel"],
)
def test_a_client_may_accept_only_the_kind_of_file_that_it_asks_for(client, path, body, media_type):
    response = client.post(f"/api/v1/{path}", body, content_type="application/json", headers={"accept": media_type})
    assert response.status_code == 200 and response["Content-Type"].startswith(media_type)


def test_so_may_one_that_asks_for_a_saved_route(client, post, db):
    saved = post("routes/", {"route": ROUTE})["Location"]
    assert client.get(f"{saved}export/csv/", headers={"accept": "text/csv"}).status_code == 200
