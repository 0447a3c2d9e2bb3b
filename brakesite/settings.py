"""Every setting, read from the environment. docs/operations.md lists the variables."""

import os
from datetime import timedelta
from pathlib import Path

from csp.constants import NONE, SELF, UNSAFE_INLINE

from brakesite import __version__, environment

PROGRAM_VERSION = __version__

# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "assets").is_dir()
BASE_DIR = _PACKAGE / "assets" if _INSTALLED else _PACKAGE.parent
_USER_DATA = Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share")
DATA_DIR = environment.folder(
    "BRAKESITE_DATA_DIR", _USER_DATA / "brakesite" if _INSTALLED else BASE_DIR / "data"
)

DEBUG = environment.flag("BRAKESITE_DEBUG")
SECRET_KEY = environment.secret_key("BRAKESITE_SECRET_KEY", DATA_DIR)
WORKERS = environment.whole_number("BRAKESITE_WORKERS", 3, 1, 64)

# The public address

PUBLIC_URL = environment.origin("BRAKESITE_PUBLIC_URL")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
if PUBLIC_URL:
    ALLOWED_HOSTS.append(environment.host_of(PUBLIC_URL))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
if PUBLIC_URL.startswith("https:"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = [r"^health/?$"]
    # Half a year: too short for the browsers' preload lists, which are hard to leave.
    SECURE_HSTS_SECONDS = 180 * 86400
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
CLIENT_IP_HEADER = environment.header("BRAKESITE_CLIENT_IP_HEADER")
PROXY_COUNT = environment.whole_number("BRAKESITE_PROXY_COUNT", 1, 1, 10)

# The application

INSTALLED_APPS = [
    "brakesite",
    "worksheets",
    "catalog",
    "catalog.admin_site.Config",  # Django's admin
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",  # only for its copy of htmx.js
    "django_filters",
    "django_tasks",
    "django_tasks_db",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "brakesite.middleware.compression.CompressTextMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "brakesite.middleware.access_log.log_requests",
    "brakesite.middleware.privacy.keep_private",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "brakesite.middleware.hosts.KnownHostsMiddleware",
    "brakesite.middleware.methods.lead_back",
    "brakesite.middleware.callers.name_the_caller",
    "brakesite.middleware.limits.LimitsMiddleware",  # before the CSRF check, which reads the body
    "brakesite.middleware.faults.FaultsMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "brakesite.urls"
WSGI_APPLICATION = "brakesite.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "catalog.branding.context",
                "catalog.unit_choice.context",
            ],
        },
    },
]
CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_TEMPLATE_PACK = "bootstrap5"
USE_TZ = True
TIME_ZONE = environment.time_zone("BRAKESITE_TIME_ZONE")

# Database and files

DATABASES = {"default": environment.database("DATABASE_URL", DATA_DIR / "brakesite.sqlite3")}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": environment.file_storage("BRAKESITE_STORAGE", "BRAKESITE_STORAGE_OPTIONS"),
    "staticfiles": {"BACKEND": "brakesite.static_files.VersionedStorage"},
}
FILE_UPLOAD_HANDLERS = [
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "brakesite.files.SpoolingUploadHandler",
]

# Rendered parts of result pages, about 20 kB each, in each process.
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 200}}
}

# Static files are served from where they lie, so there is nothing to collect.
STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0 if DEBUG else 7 * 86400

# Mail

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
EMAIL_HOST = environment.text("BRAKESITE_SMTP_HOST")
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_HOST else 'filebased'}.EmailBackend"
EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_HOST_USER = environment.text("BRAKESITE_SMTP_USER")
EMAIL_HOST_PASSWORD = environment.text("BRAKESITE_SMTP_PASSWORD")
EMAIL_PORT = environment.whole_number("BRAKESITE_SMTP_PORT", 587, 1, 65535)
_SMTP_SECURITY = environment.choice("BRAKESITE_SMTP_SECURITY", "auto", "starttls", "tls", "none")
if _SMTP_SECURITY == "auto":
    _SMTP_SECURITY = {465: "tls", 587: "starttls"}.get(EMAIL_PORT, "starttls" if EMAIL_HOST_USER else "none")
EMAIL_USE_TLS = _SMTP_SECURITY == "starttls"
EMAIL_USE_SSL = _SMTP_SECURITY == "tls"
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = environment.mail_address(
    "BRAKESITE_MAIL_FROM", f"brakesite@{environment.host_of(PUBLIC_URL) or 'localhost'}"
)

# Signing in

LOGIN_URL = "/desk/login/"
LOGIN_REDIRECT_URL = "/desk/"
LOGOUT_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{rule}Validator"}
    for rule in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By name and address together, so that a stranger cannot lock an engineer out, nor one engineer an office.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_CLIENT_IP_CALLABLE = "brakesite.clients.address"
AXES_LOCKOUT_CALLABLE = "brakesite.errors.locked_out"

# Safety and limits

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "script-src": [SELF],
        "style-src": [SELF, UNSAFE_INLINE],  # plotly.js styles its charts inline
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
# Not no-referrer: browsers then send "Origin: null" with a form, which fails the CSRF check.
SECURE_REFERRER_POLICY = "same-origin"
CSRF_FAILURE_VIEW = "worksheets.entry.csrf.failure"

DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
DATA_UPLOAD_MAX_NUMBER_FILES = 50

RATE_LIMITS = {
    kind: environment.rate(f"BRAKESITE_RATE_{kind.upper()}", default)
    for kind, default in {
        "sizing": "1200/minute",
        "submit": "300/minute",
        "pdf": "60/minute",
        "upload": "20/minute",
        "mail": "60/hour",
        "login": "30/minute",
        "other": "600/minute",
    }.items()
}
"""For one client address. `brakesite.middleware.limits` says which request is of which kind."""

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacted": {
            "class": "brakesite.logs.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s",
        }
    },
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "redacted"},
        "errors": {"class": "logging.StreamHandler", "formatter": "redacted", "level": "ERROR"},
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        **{
            name: {"level": environment.choice("BRAKESITE_LOG_LEVEL", "info", "warning", "error").upper()}
            for name in ("brakesite", "worksheets", "catalog")
        },
        "django": {"handlers": [], "level": "WARNING"},
        # These would repeat what the access log says, with whole paths and user names.
        "django.request": {"level": "ERROR"},
        "django.server": {"handlers": [], "level": "ERROR", "propagate": True},
        "axes": {"level": "ERROR"},
        # The task worker sets these loggers' levels itself.
        "django_tasks": {"handlers": ["errors"], "propagate": False},
        "django_tasks_db": {"handlers": ["errors"], "propagate": False},
    },
}
