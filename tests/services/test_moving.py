"""A laptop's data moves to a real PostgreSQL, through the commands that a user types."""

import json
import os
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.product import ROOT
from tests.services.servers import INITDB, Postgres
from tests.stored.reading import VERSIONS

pytestmark = pytest.mark.skipif(not INITDB, reason="needs PostgreSQL's initdb")

REPORTS = """
import json
from django.test import Client
from webapp.models import LogAnalysis, Study
client = Client(headers={"Host": "localhost"})
rows = [("studies", each) for each in Study.objects.all()] + [("logs", each) for each in LogAnalysis.objects.all()]
print(json.dumps([client.get(f"/api/v1/{kind}/{row.id}/export/json/").json()["sections"] for kind, row in rows]))
"""
NEW_ROWS = r"""
from django.contrib.auth.models import User
from webapp.models import SavedRoute
assert User.objects.create_user("new@example.com").id == 2
SavedRoute.objects.update(name="a\0b\ud800", route={"a\0": ["\ud800"]})
assert SavedRoute.objects.values_list("name", "route").get() == ("a\ufffdb\ufffd", {"a\ufffd": ["\ufffd"]})
"""


def contents(archive):
    with ZipFile(archive) as opened:
        rows = {name: opened.read(name).splitlines() for name in opened.namelist() if name.startswith("rows/")}
        files = {name: opened.read(name) for name in opened.namelist() if name.startswith("files/")}
    return {name: list(map(json.loads, lines)) for name, lines in rows.items()}, files


def test_a_laptops_data_moves_to_postgresql_with_the_same_reports(tmp_path):
    def run(home, *arguments, **environment):
        environment = os.environ | {"SEAMARGIN_HOME": str(tmp_path / home), "SEAMARGIN_TEAM": "false"} | environment
        command = [sys.executable, ROOT / "manage.py", *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    run("laptop", "restore", VERSIONS[-1] / "backup.zip")
    run("laptop", "backup", tmp_path / "laptop.zip")
    reports = json.loads(run("laptop", "shell", "-v0", "-c", REPORTS))
    with Postgres() as postgres:
        run("server", "restore", tmp_path / "laptop.zip", DATABASE_URL=postgres.url)
        run("server", "backup", tmp_path / "server.zip", DATABASE_URL=postgres.url)
        assert contents(tmp_path / "server.zip") == contents(tmp_path / "laptop.zip")
        assert not (tmp_path / "server" / "uploads").exists()
        moved = run("server", "shell", "-v0", "-c", REPORTS + NEW_ROWS, DATABASE_URL=postgres.url)
    assert json.loads(moved) == reports
    assert len(reports) == 7
