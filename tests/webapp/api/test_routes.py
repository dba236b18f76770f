import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

FLEET = "mmsi,timestamp,lat,lon\n" + "".join(
    f"{mmsi},2024-01-05T{hour:02}:00:00Z,{start + hour / 4},-30\n"
    for mmsi, start in [(211000001, 10), (211000002, 20)]
    for hour in range(9)
)


@pytest.fixture
def read(client):
    def upload(text, name="fleet.csv", **fields):
        return client.post("/api/v1/routes/read/", {"file": SimpleUploadedFile(name, text.encode()), **fields})

    return upload


def test_a_fleet_file_lists_its_ships_until_one_is_chosen(read, post, crossing):
    refused = read(FLEET)
    assert (refused.status_code, list(refused.json()["errors"])) == (400, ["ship"])
    assert {ship["id"] for ship in refused.json()["ships"]} == {"211000001", "211000002"}

    reading = read(FLEET, ship="211000002").json()
    assert (reading["months"], reading["speed_kn"]) == ([1], pytest.approx(15, abs=0.2))
    preview = post("preview/", crossing | {"route": reading["route"]}).json()
    assert preview["distance_nm"] == pytest.approx(120, abs=1)


@pytest.mark.parametrize("extension", ["csv", "ø" * 200], ids=["usual", "too long for a disk"])
def test_the_route_takes_the_users_name_for_the_file(read, extension):
    assert read("lat,lon\n10,-30\n12,-30\n", name=f"Bergen ø.{extension}").json()["route"]["name"] == "Bergen ø"


@pytest.mark.parametrize("text", ["", "lat,lon\n", "\0\1\2"])
def test_a_file_with_no_route_is_refused_by_field(read, text):
    response = read(text)
    assert (response.status_code, list(response.json()), list(response.json()["errors"])) == (400, ["errors"], ["file"])


def test_the_upload_limit_is_stated(read, settings):
    settings.UPLOAD_LIMIT_BYTES = 2**20
    assert read("1,2\n" * 300_000).json() == {"errors": {"file": "is larger than the upload limit of 1 MiB"}}


@pytest.mark.parametrize(
    ("body", "content_type"),
    [("", "multipart/form-data; boundary=x"), ("x", "multipart/form-data"), ("{}", "application/json")],
)
def test_a_request_with_no_file_is_refused(client, body, content_type):
    response = client.generic("POST", "/api/v1/routes/read/", body, content_type)
    assert (response.status_code, list(response.json())) == (400, ["errors"])


def test_the_options_are_form_fields(read):
    table = "p,q,r\n7,10.5,-30.5\n8,12.5,-31.5\n"
    assert read(table, columns='{"lat": "r", "lon": "q"}').json()["route"]["waypoints"][1]["lat_deg"] == -31.5
    assert list(read(table, columns="lat=q").json()["errors"]) == ["columns"]


def test_a_pasted_list_is_a_route(post):
    route = post("routes/parse/", {"text": "49 30 N, 6 30 W\n40 15 N, 69 00 W", "name": "Pasted"}).json()["route"]
    assert [(each["lat_deg"], each["lon_deg"]) for each in route["waypoints"]] == [(49.5, -6.5), (40.25, -69)]
    assert list(post("routes/parse/", {"text": "hello"}).json()["errors"]) == ["text"]
