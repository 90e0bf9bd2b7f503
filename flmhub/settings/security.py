"""Secrets, hosts and sign-in."""

from urllib.parse import urlsplit

from django.utils.functional import lazy

from flmhub import data_folder
from flmhub.settings.environment import DATA_DIR, PUBLIC_URL, env

# Lazy, so that a command which only reads a file needs no data folder.
SECRET_KEY = env.str("FLMHUB_SECRET_KEY", "") or lazy(data_folder.secret_key, str)(DATA_DIR)

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("FLMHUB_ALLOWED_HOSTS", default=[])]
if _public_host := urlsplit(PUBLIC_URL).hostname:
    ALLOWED_HOSTS.append(_public_host)

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
