import io

import pytest
from django.core.files.storage import InMemoryStorage, Storage

from tests.weather_file import HS_M, write_weather
from webapp.models import Job, Organisation, Study, WeatherUpload
from workers.tasks import run_job

FILES = "/api/v1/weather-files/"
VOYAGE = {"route": {"waypoints": [[46, -20], [45, -24]]}, "speed_kn": 20, "departure_utc": "2024-01-15T06:00"}

pytestmark = pytest.mark.usefixtures("sent_jobs")


class Bucket(Storage):
    """Like object storage, it has no paths."""

    def __init__(self):
        kept = InMemoryStorage()
        self._open, self._save, self.exists, self.delete = kept._open, kept._save, kept.exists, kept.delete


@pytest.fixture(autouse=True)
def media(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "uploads"
    return lambda: [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


@pytest.fixture
def upload(client, tmp_path):
    def send(name="Ålesund <b>.nc", change=bytes):
        file = io.BytesIO(change(write_weather(tmp_path / "made.nc").read_bytes()))
        file.name = name
        return client.post(FILES, {"file": file})

    return send


@pytest.fixture
def submit(post, short_simulation):
    only_voyage = {"sweep_speeds_kn": [], "voyages": 0, "docking_curve": False}
    return lambda *ids: post("studies/", short_simulation | {"simulation": only_voyage | {"weather_files": ids}})


def work():
    while job := Job.objects.filter(status="queued").first():
        run_job(job.id)


def test_an_upload_is_described_listed_and_deleted(client, upload, media):
    created = upload()
    file = created.json()
    assert (created.status_code, file["name"], file["size_bytes"]) == (201, "Ålesund <b>.nc", media()[0].stat().st_size)
    assert [file["summary"][f"{side}_deg"] for side in ("south", "north", "west", "east")] == [40, 50, -30, -15]
    assert client.get(FILES).json() == {"results": [file], "limit_bytes": 4 * 2**30}
    assert client.get(created["Location"]).json() == file

    assert client.delete(created["Location"]).status_code == 204
    assert (media(), client.get(FILES).json()["results"]) == ([], [])


@pytest.mark.parametrize("change", [lambda data: b"", lambda data: b"lat,lon\n", lambda data: data[: len(data) // 2]])
def test_a_bad_file_is_named_and_not_kept(upload, media, change):
    refused = upload("bad.nc", change)
    assert refused.status_code == 400
    assert "bad.nc" in refused.json()["errors"]["file"]
    assert (media(), WeatherUpload.objects.count()) == ([], 0)


def test_weather_has_a_limit_of_its_own(upload, settings):
    settings.UPLOAD_LIMIT_BYTES = 1
    assert upload().status_code == 201
    settings.WEATHER_LIMIT_BYTES = 2**10
    assert "upload limit" in upload().json()["errors"]["file"]


@pytest.mark.parametrize("without_paths", [False, True])
def test_a_file_is_held_for_its_study_and_the_result_outlives_it(client, upload, submit, monkeypatch, without_paths):
    if without_paths:
        monkeypatch.setattr(WeatherUpload.file.field, "storage", Bucket())
    file = upload()
    study = submit(file.json()["id"])
    refused = client.delete(file["Location"])
    assert refused.status_code == 409
    assert study.json()["name"] in refused.json()["errors"][""]

    work()
    done = client.get(study["Location"]).json()
    assert done["result"]["simulation"]["held"]["hs_mean_m"] == pytest.approx(HS_M)
    assert "Ålesund" in done["result"]["simulation"]["weather"]["description"]
    assert client.delete(file["Location"]).status_code == 204
    assert client.get(study["Location"]).json() == done
    assert client.get(done["report_url"]).status_code == 200


def test_a_file_lost_from_storage_fails_the_study_by_name(upload, submit, media):
    submit(upload("lost.nc").json()["id"])
    media()[0].unlink()
    work()
    assert "lost.nc is no longer in" in Study.objects.get().error


def test_only_the_owners_uploads_can_be_used_and_never_a_path(client, upload, submit, tmp_path):
    theirs = upload()
    WeatherUpload.objects.update(owner=Organisation.objects.create(name="Another yard"))

    for named in (theirs.json()["id"], str(tmp_path / "made.nc")):
        assert list(submit(named).json()["errors"]) == ["simulation.weather_files"]
    assert (client.get(theirs["Location"]).status_code, client.delete(theirs["Location"]).status_code) == (404, 404)
    assert (client.get(FILES).json()["results"], Job.objects.count()) == ([], 0)


def test_the_download_request_is_for_the_voyage(post):
    answer = post("weather-request/", VOYAGE).json()
    assert answer["days"] == pytest.approx(179 / 20 / 24, rel=0.01)
    assert answer["requests"]
    assert all("2024" in request["text"] for request in answer["requests"])


@pytest.mark.parametrize("change", [{"departure_utc": "1900-01-01"}, {"departure_utc": None}, {"speed_kn": 0}])
def test_a_bad_download_request_names_its_field(post, change):
    assert post("weather-request/", VOYAGE | change).json()["errors"].keys() == change.keys()
