import io

import pytest

from tests.weather_years import write_months
from webapp.models import Job, Organisation, SavedClimate
from workers.tasks import run_job

API = "/api/v1/"
TABLE = "Hs/Tz;6;8\n0-1;40;10\n1-2;10;35\n"
STUDY = {"vessel": "kcs", "speed_kn": 20, "season": "jan", "route": {"waypoints": [[45, 179], [45, -179]]}}

pytestmark = pytest.mark.usefixtures("sent_jobs")


def work():
    while job := Job.objects.filter(status="queued").first():
        run_job(job.id)


def test_built_in_tables_are_listed(client):
    tables = {each["id"]: each["summary"] for each in client.get(f"{API}wave-tables/").json()["results"]}
    assert list(tables) == ["stasiak-north-sea", "stasiak-baltic", "iacs-rec34-rev1", "iacs-rec34-rev2"]
    assert tables["stasiak-baltic"]["calm_pct"] == pytest.approx(100 - 33.1 - 37.1 - 17.6 - 5.6 - 1.6)


def test_a_table_is_pasted_or_uploaded(client, post):
    asked = post("wave-tables/read/", {"text": TABLE})
    assert (asked.status_code, asked.json()["suggestions"]) == (400, {"period_kind": "tz", "unit": "per_cent"})
    options = asked.json()["suggestions"]
    pasted = post("wave-tables/read/", options | {"text": TABLE}).json()
    assert (pasted["scatter"]["shares"], pasted["summary"]["calm_pct"]) == ([[0.4, 0.1], [0.1, 0.35]], 5)
    form = options | {"total": "", "file": io.BytesIO(TABLE.encode("utf-16"))}
    assert client.post(f"{API}wave-tables/read/", form).json() == pasted
    bad = post("wave-tables/read/", options | {"text": TABLE.replace("35", "x")})
    assert bad.json()["errors"] == {"text": "row 3, column 3: 'x' is not a number"}


def test_a_climate_is_made_chosen_and_outlived_by_its_study(client, post, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "media"
    with write_months(tmp_path / "made.nc", days=31).open("rb") as file:
        upload = client.post(f"{API}weather-files/", {"file": file}).json()["id"]
    made = post("climates/", {"name": "Mine", "weather_files": [upload]}).json()
    box = {"name": "Tender", "scatter": "iacs-rec34-rev2", "polygon": [[40, 180], [50, 180], [50, 190], [40, 190]]}
    chosen = STUDY | {"own_climate": {"id": made["id"]}, "areas": [box]}
    assert post("preview/", chosen).json()["errors"] == {"own_climate": "“Mine” is not ready yet"}
    assert client.delete(f"{API}weather-files/{upload}/").status_code == 409
    work()
    assert client.get(f"{API}climates/").json()["results"][0]["summary"]["years_by_month"][0] == 1

    study = post("studies/", chosen).json()
    assert client.delete(f"{API}climates/{made['id']}/").status_code == 204
    assert not [path for path in (tmp_path / "media" / "climates").rglob("*") if path.is_file()]
    work()
    result = client.get(f"{API}studies/{study['id']}/").json()["result"]
    assert {each["source"]: each["share_pct"] for each in result["climate_shares"]} == {"Tender": 50, "Mine": 50}
    assert "Own wave statistics cover 85" in client.get(study["report_url"]).content.decode()
    assert post("preview/", study["spec"]).json()["margin_pct"] == result["margin_pct"]
    assert "there is no climate" in post("preview/", chosen).json()["errors"]["own_climate"]


def test_another_owners_climate_is_absent(client, post):
    other = Organisation.objects.create(name="Other")
    theirs = SavedClimate.objects.create(owner=other, name="Theirs", job=Job.objects.create(owner=other, status="done"))
    assert client.get(f"{API}climates/").json() == {"results": []}
    assert client.delete(f"{API}climates/{theirs.id}/").status_code == 404
    assert (
        "there is no climate"
        in post("preview/", STUDY | {"own_climate": str(theirs.id)}).json()["errors"]["own_climate"]
    )
