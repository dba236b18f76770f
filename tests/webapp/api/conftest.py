import pytest


@pytest.fixture
def post(client):
    return lambda path, body=None: client.post(f"/api/v1/{path}", body or "", content_type="application/json")
