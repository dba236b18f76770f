import pytest


@pytest.fixture(scope="module", autouse=True)
def small_studies(coarse_studies):
    """These tests are about what becomes of a study. tests/margins checks its figures."""
