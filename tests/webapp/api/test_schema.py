import json
import re
from collections import defaultdict
from pathlib import Path

import pytest
from django.core.management import call_command
from django.test import Client
from jsonschema import Draft202012Validator

from webapp.api.schema_names import DistinctNames, describe
from webapp.api.studies import EXAMPLE
from webapp.models import Job
from workers.tasks import run_job

COMMITTED = Path(__file__).parents[3] / "docs" / "openapi.json"
REGENERATE = "./run spectacular --format openapi-json --file docs/openapi.json"


@pytest.fixture(scope="module")
def schema():
    return Client().get("/api/v1/schema/").json()


def validate(schema, path, method, response):
    answer = schema["paths"][f"/api/v1/{path}"][method]["responses"][str(response.status_code)]
    body = answer["content"]["application/json"]["schema"]
    Draft202012Validator(body | {"components": schema["components"]}).validate(response.json())


def test_the_schema_is_valid_openapi_and_whole(schema, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", file=tmp_path / "schema.yaml")
    used = set(re.findall(r'"#/components/schemas/(\w+)"', json.dumps(schema)))
    assert {"StudySpec", "Vessel", "StudyResult"} <= used <= schema["components"]["schemas"].keys()


def test_the_committed_schema_is_todays(schema):
    same = json.loads(COMMITTED.read_text("utf-8")) == schema
    assert same, f"The API has changed. If that is meant and breaks no client, run: {REGENERATE}"


def test_no_two_models_share_a_name_in_the_schema(client, monkeypatch):
    """If two do, rename one, or name it in webapp/api/schema_names.py."""
    models, get_name = set(), DistinctNames.get_name

    def note(extension, auto_schema, direction):
        models.add(extension.target)
        return get_name(extension, auto_schema, direction)

    monkeypatch.setattr(DistinctNames, "get_name", note)
    client.get("/api/v1/schema/")
    fields = defaultdict(set)
    for model in models:
        described = describe(model)
        for name, part in (described.get("$defs", {}) | {model.__name__: described}).items():
            fields[name].add(tuple(part.get("properties", ())))
    assert "Vessel" in fields
    assert [name for name, kinds in fields.items() if len(kinds) > 1] == []


def test_the_example_and_real_answers_match_the_schema(schema, client, post, sent_jobs):
    request = {"$ref": "#/components/schemas/StudySpec", "components": schema["components"]}
    Draft202012Validator(request).validate(EXAMPLE.value)
    created = post("studies/", EXAMPLE.value)
    assert created.status_code == 201
    run_job(str(Job.objects.get().id))
    validate(schema, "studies/", "post", created)
    validate(schema, "studies/", "post", post("studies/", "{"))
    validate(schema, "studies/{study_id}/", "get", client.get(created["Location"]))
    validate(schema, "preview/", "post", post("preview/", EXAMPLE.value))
    for path in ("studies/", "vessels/", "defaults/", "defaults/simulation/", "weather-files/"):
        validate(schema, path, "get", client.get(f"/api/v1/{path}"))


def test_the_swagger_page_loads_only_our_own_files(client):
    files = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/v1/").text)
    assert files
    for address in files:
        assert address.startswith(("/static/", "/api/v1/"))
        assert client.get(address).status_code == 200
