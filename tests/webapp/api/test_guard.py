import pytest
from django.test import Client

from webapp.models import Study

OWN = {"Origin": "http://testserver"}
FOREIGN = {"Origin": "https://elsewhere.example"}


@pytest.fixture
def client(sent_jobs):
    return Client(enforce_csrf_checks=True)


def submit(client, spec, headers):
    return client.post("/api/v1/studies/", spec, content_type="application/json", headers=headers)


def token(client):
    return {"X-CSRFToken": client.get("/").cookies["csrftoken"].value}


def test_a_script_needs_no_token(client, crossing):
    assert submit(client, crossing, {}).status_code == 201


def test_the_planner_needs_its_token(client, crossing):
    headers = token(client)
    assert submit(client, crossing, OWN).status_code == 403
    assert submit(client, crossing, OWN | headers).status_code == 201


@pytest.mark.parametrize("headers", [FOREIGN, {"Origin": "null"}, {"Sec-Fetch-Site": "cross-site"}])
def test_a_foreign_page_can_neither_submit_nor_cancel(client, crossing, headers):
    address = submit(client, crossing, {})["Location"]
    assert submit(client, crossing, headers).status_code == 403
    assert client.post(f"{address}cancel/", headers=headers).status_code == 403
    assert Study.objects.get().status == "queued"


def test_a_token_does_not_help_a_foreign_page(client, crossing):
    assert submit(client, crossing, FOREIGN | token(client)).status_code == 403


def test_a_foreign_host_name_is_refused(client):
    assert client.get("/api/v1/studies/", headers={"Host": "elsewhere.example"}).status_code == 400
