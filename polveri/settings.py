"""Django settings. `docs/operations/commands.md` lists the environment variables."""

import os
from datetime import UTC, datetime
from urllib.parse import urlsplit

from polveri import environment, language
from polveri.accounts.gateway.configuration import gateway
from polveri.accounts.policy import POLICY, PRODUCTION_POLICY
from polveri.map_services import map_services
from polveri.operations import caching, logs
from polveri.packages import package_file, project_folder

PRODUCTION = environment.production()
DATA_DIR = environment.data_dir()
SECRET_KEY = environment.secret_key(DATA_DIR)
PUBLIC_URL = environment.public_url()
ALLOWED_HOSTS = ["127.0.0.1", "localhost", urlsplit(PUBLIC_URL).hostname]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
ROOT_URLCONF = "polveri.urls"

if PRODUCTION:
    # Only the proxy can reach the web server, and it sets this header on every request.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^healthz$", r"^metrics$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True

INSTALLED_APPS = [
    "polveri",
    "polveri.accounts",
    "polveri.audit",
    "polveri.authority",
    "polveri.inbox",
    "polveri.jobs",
    "polveri.operations",
    "polveri.organisations",
    "polveri.throttling",
    "polveri.tokens",
    "factors",
    "assessments",
    "assessments.review",
    "assessments.neighbours",
    "assessments.drafts.stacks",
    "assessments.drafts.plans",
    "assessments.paper_check",
    "assessments.inventory",
    "assessments.downloads",
    "assessments.personal_data",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "bootstrap_italia_template",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
]
MIDDLEWARE = [
    "polveri.operations.middleware.observed",
    "polveri.middleware.no_plain_api",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "polveri.web.assets.Middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "polveri.middleware.chosen_language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "polveri.accounts.sessions.lifetime",
    "polveri.middleware.private",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "polveri.web.oversized.bounded_body",
    "allauth.account.middleware.AccountMiddleware",
    "polveri.accounts.second_factor.requirement.Gate",
    "polveri.throttling.pages.Costly",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [project_folder("templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "polveri.authority.views.in_header",
                "polveri.inbox.views.unread",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "polveri.templatetags.forms",
                "polveri.templatetags.menu",
                "polveri.templatetags.jobs",
            ],
        },
    }
]
FORM_RENDERER = "polveri.web.widgets.Renderer"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
CRISPY_FAIL_SILENTLY = False

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES = caching.configuration(DATA_DIR)
MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": environment.bucket() or {"BACKEND": "polveri.outages.disk.DiskStorage"},
    "staticfiles": {"BACKEND": "polveri.web.assets.storage"},
}
# A receptor's form has a field for each area, and step 12 a box for each area of each group.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

# Pages name the hashed copies of `polveri.web.assets`. A plain name is served from its package.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
STATICFILES_DIRS = [
    project_folder("static"),
    ("math", package_file("ziamath", "fonts")),
    ("leaflet", package_file("leaflet", "static/leaflet")),
    ("ninja", package_file("ninja", "static/ninja")),
]

LANGUAGE_CODE = language.DEFAULT_LANGUAGE
LANGUAGES = [("it", "Italiano"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [language.LOCALE_DIR]
TIME_ZONE = "Europe/Rome"

AUTH_USER_MODEL = "accounts.User"
globals().update(POLICY | (PRODUCTION_POLICY if PRODUCTION else {}))
GATEWAY = gateway()
WEB_THREADS = environment.web_threads()
# So many requests in so many seconds, for `polveri.throttling`.
RATE_LIMITS = {
    "passwords_by_pair": (5, 900),
    "passwords_by_visitor": (100, 900),
    "passwords_by_account": (30, 3600),
    "codes": (5, 900),
    "codes_a_day": (20, 86_400),
    "costly_pages": (200, 600),
    "signatures": (10, 60),
    "exports": (5, 3600),
    "api_visitor": (60, 60),
    "api_account": (300, 60),
    "api_reports": (10, 60),
    "api_files": (30, 60),
}

TRUST_ANCHORS = environment.trust_anchors()
MAP_SERVICES = map_services()

CSRF_FAILURE_VIEW = "polveri.views.expired_form"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:", *sorted({each.origin for each in MAP_SERVICES.values()})],
        "font-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

DEFAULT_FROM_EMAIL = os.environ.get("POLVERI_MAIL_FROM", "polveri@localhost")
globals().update(environment.mail(PRODUCTION))

globals().update(environment.broker(DATA_DIR))
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
# A worker that names no queue serves them all. `celery` has the housekeeping.
CELERY_TASK_QUEUES = {name: {"routing_key": name} for name in ("celery", "mail", "short", "long")}
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True  # Cancels none; spares a warning.
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False

JOB_SECONDS = environment.job_limit("POLVERI_JOB_SECONDS", 900, least=1)
SHORT_JOB_SECONDS = environment.job_limit("POLVERI_SHORT_JOB_SECONDS", 30, least=1)
JOB_MEMORY_MB = environment.job_limit("POLVERI_JOB_MEMORY_MB", 4096, least=256)
JOB_WARM_UP = "assessments.reports.warm_up"

HOUSEKEEPING_SECONDS = 300
CHORES = [
    "polveri.operations.housekeeping.discard_expired_rows",
    "polveri.operations.caching.discard_old_local_entries",
    "assessments.drafts.uploads.discard_unanswered",
    "assessments.inventory.exporting.discard_old",
    "assessments.downloads.ordering.discard_old",
]
# The scheduler keeps no state: it sends a round when it starts, and then at each interval.
CELERY_BEAT_SCHEDULER = "polveri.operations.scheduling:Scheduler"
CELERY_BEAT_SCHEDULE = {
    "housekeeping": {
        "task": "polveri.keep_house",
        "schedule": HOUSEKEEPING_SECONDS,
        "last_run_at": datetime.fromtimestamp(0, UTC),
        "options": {"expires": HOUSEKEEPING_SECONDS},
    }
}

METRICS_TOKEN = environment.metrics_token()

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "level": "WARNING", "formatter": "plain"}
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}},
}
if PRODUCTION:
    LOGGING = logs.CONFIGURATION
