"""A fixed cast in team mode, and one thing of each kind that belongs to the owner's organisation."""

from types import SimpleNamespace

import pytest
from django.contrib.auth.models import User
from django.core.cache import caches
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from tests.log_file import log_csv
from tests.margins.monitoring.invented import VESSEL
from tests.weather_file import write_weather
from tests.webapp.access.cast import MARK, PASSWORD, ROUTE, send
from webapp.accounts.members import invite
from webapp.accounts.tokens import issue_token
from webapp.models import ApiToken, Invitation, Job, LogAnalysis, Membership, Organisation, ReportLink, Study
from workers.tasks import run_job


@pytest.fixture
def cast(settings, sent_jobs):
    settings.TEAM_MODE = True
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    caches["shared"].clear()
    yard, rival = (Organisation.objects.create(name=name) for name in (f"{MARK} yard", "Rival"))
    clients = {"anonymous": Client()}
    for name, organisation, role in [
        ("owner", yard, "manager"),
        ("teammate", yard, "member"),
        ("viewer", yard, "viewer"),
        ("outsider", rival, "manager"),
    ]:
        client = clients[name] = Client()
        client.user = User.objects.create_user(name, password=PASSWORD)
        client.membership = Membership.objects.create(owner=organisation, user=client.user, role=role)
        client.force_login(client.user, "django.contrib.auth.backends.ModelBackend")
    return SimpleNamespace(yard=yard, rival=rival, **clients)


@pytest.fixture
def things(cast, crossing, settings, tmp_path, monkeypatch):
    """Their ids by kind. Files outlive a deletion, so that rolling the database back undoes it."""
    settings.MEDIA_ROOT = tmp_path / "uploads"
    monkeypatch.setattr(FileSystemStorage, "delete", lambda *_: None)
    settings.RATES_PER_MINUTE = dict.fromkeys(settings.RATES_PER_MINUTE, 10**6)

    def make(path, body=None, content=None):
        if content:
            response = cast.owner.post(f"/api/v1/{path}", {"file": SimpleUploadedFile(f"{MARK}.csv", content)})
        else:
            response = send(cast.owner, "POST", f"/api/v1/{path}", body)
        assert response.status_code == 201, response.json()
        return response.json()["id"]

    ids = {
        "study": make("studies/", crossing | {"name": MARK}),
        "route": make("routes/", {"name": MARK, "route": ROUTE}),
        "vessel": make("my-vessels/", cast.owner.get("/api/v1/vessels/kcs/").json()["vessel"] | {"name": MARK}),
        "upload": make("uploads/", content=log_csv().encode()),
        "file": make("weather-files/", content=write_weather(tmp_path / "made.nc").read_bytes()),
        "member": cast.teammate.membership.id,
        "organisation": cast.yard.id,
    }
    ids["reading"] = make(f"uploads/{ids['upload']}/read-route/", {})
    ids["log"] = make("logs/", {"upload_id": ids["upload"], "vessel": VESSEL, "name": MARK})
    for job_id in (Study.objects.get().job_id, LogAnalysis.objects.get().job_id):
        run_job(job_id)
        assert Job.objects.get(id=job_id).status == "done"
    ids["climate"] = make("climates/", {"name": MARK, "weather_files": [ids["file"]]})
    Job.objects.filter(kind=Job.Kind.CLIMATE).update(status=Job.Status.CANCELLED)
    ids["link"] = make("links/", {"study_id": ids["study"], "name": MARK})
    ids["key"] = ReportLink.objects.get().key
    issue_token(cast.owner.membership, MARK)
    invite(cast.owner.membership, MARK, "member")
    return ids | {"token": ApiToken.objects.get().id, "invitation": Invitation.objects.get().id}
