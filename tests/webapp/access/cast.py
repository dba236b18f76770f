"""What the access tests share."""

import json

from django.apps import apps
from django.test import Client

from webapp.accounts.tokens import issue_token

PASSWORD = "a long way from land"
# In the name of everything that the owner's organisation has.
MARK = "Confidential"
ROUTE = {"name": "Westbound", "waypoints": [[47, -15], [44, -35]]}


def send(client, method, path, body=None, **extra):
    """JSON to the API, and a form to a page."""
    if method == "POST" and not path.startswith("/api/"):
        return client.post(path, body or {}, **extra)
    return client.generic(method, path, "" if method == "GET" else json.dumps(body or {}), "application/json", **extra)


def script_of(client, **options):
    """A client with the same user's token, and no cookie."""
    secret = issue_token(client.membership, "script", **options)
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})


def stored(**only):
    """Every owned row, without the time at which a token was last used."""
    models = [model for model in apps.get_app_config("webapp").get_models() if hasattr(model, "owner")]
    rows = [row for model in models for row in model.objects.filter(**only).order_by("id").values()]
    organisations = list(apps.get_model("webapp.Organisation").objects.order_by("id").values())
    return [row | {"last_used_at": None} for row in rows], organisations
