"""Apps, pages and logs."""

from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from flmhub.settings.environment import env

# Templates and static files stand beside the package in a checkout, and inside it in a wheel.
_PACKAGE = Path(__file__).resolve().parent.parent
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

_APPS = ("flmhub", "kdms", "feeds", "flm_export", "devices", "facilities", "accounts")

INSTALLED_APPS = [
    *_APPS,
    "flmhub.admin_app.HubAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "flmhub.middleware.answer_health_checks",
    "django.middleware.security.SecurityMiddleware",
    "flmhub.middleware.add_content_security_policy",
    "flmhub.middleware.refuse_huge_requests",
    "flmhub.chunks.read_chunked_bodies",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "accounts.sign_in.middleware.RequireAuthenticator",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "flmhub.urls"
WSGI_APPLICATION = "flmhub.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "flmhub.pages.navigation.navigation",
            ]
        },
    }
]

# Served from where they are installed, so that there is no collectstatic step.
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en"
TIME_ZONE = "UTC"
FORMAT_MODULE_PATH = "flmhub.locale_formats"

_level: str = env.str("FLMHUB_LOG_LEVEL", "").strip().upper() or "WARNING"
if _level not in ("DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL"):
    raise ImproperlyConfigured(f"FLMHUB_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR, not {_level!r}.")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "flmhub.logs.MaskingFormatter",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    # At DEBUG, libraries print whole messages, headers and documents, which no mask could be trusted with.
    "root": {"handlers": ["stderr"], "level": "INFO" if _level == "DEBUG" else _level},
    "loggers": {
        **{name: {"level": _level} for name in (*_APPS, "plumbing")},
        "django": {"handlers": []},
        "django.request": {"level": "ERROR"},
        "gunicorn.error": {"handlers": ["stderr"], "propagate": False},
    },
}
