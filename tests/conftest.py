from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's files, which tests read in place."""
    if not SHARED.is_dir():
        pytest.skip("needs ../shared, which holds files that the project may not redistribute")
    return SHARED
