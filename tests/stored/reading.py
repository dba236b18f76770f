"""Opening what a version has stored, and reading its figures as a user would."""

import gzip
import shutil
from contextlib import contextmanager
from pathlib import Path

from django.apps import apps
from django.test import Client, override_settings

from margins.monitoring.result import MonitorResult
from webapp.backups.upgrading import sqlite_as_default
from webapp.models import LogAnalysis, SavedClimate, SavedRoute, SavedVessel, Study
from webapp.reports.views import views_of

VERSIONS = sorted(
    (path.parent for path in Path(__file__).parent.glob("*/expected.json")),
    key=lambda folder: [int(part) for part in folder.name.split(".")],
)


@contextmanager
def data_folder(home, stored=None):
    """Work on another data folder: an empty one, or a copy of a stored version's."""
    home.mkdir(exist_ok=True)
    if stored:
        (home / "seamargin.sqlite3").write_bytes(gzip.decompress((stored / "seamargin.sqlite3.gz").read_bytes()))
        shutil.copytree(stored / "uploads", home / "uploads")
    with (
        override_settings(SEAMARGIN_HOME=home, MEDIA_ROOT=home / "uploads"),
        sqlite_as_default(home / "seamargin.sqlite3"),
    ):
        yield


def stored_counts():
    models = [*apps.get_app_config("webapp").get_models(), apps.get_model("auth.user")]
    return {model._meta.label_lower: count for model in models if (count := model.objects.count())}


def figures_of(client):
    """Each thing's headline figures. Results go through today's models, as they do for a report."""
    figures = {}
    for study in Study.objects.order_by("name"):
        result = study.load_result()
        figures[study.name] = {
            "views": [view.key for view in views_of(study.load_spec())],
            "headline": client.get(f"/api/v1/studies/{study.id}/").json()["headline"]["margin_pct"],
            **result.model_dump(include={"distance_nm", "calm_power_kw", "margin_pct", "voyage_days", "fuel_t"}),
        }
    log = MonitorResult.model_validate(LogAnalysis.objects.get().result)
    vessel = client.get(f"/api/v1/my-vessels/{SavedVessel.objects.get().id}/").json()
    return figures | {
        "log": log.model_dump(include={"rows_used", "fouling_pct_per_month", "verdict"}),
        "route": [[each.lat_deg, each.lon_deg] for each in SavedRoute.objects.get().load_route().waypoints],
        "vessel": vessel["name"],
        "climate": client.get(f"/api/v1/climates/{SavedClimate.objects.get().id}/").json()["name"],
    }


def reports():
    """The sections of every study's report, and then of the log's."""
    client = Client(headers={"Host": "localhost"})
    paths = [f"studies/{study.id}" for study in Study.objects.all()] + [f"logs/{LogAnalysis.objects.get().id}"]
    return [client.get(f"/api/v1/{path}/export/json/").json()["sections"] for path in paths]
