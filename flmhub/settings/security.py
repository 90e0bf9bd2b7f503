"""Secrets, hosts and HTTPS. docs/accounts.md explains the variables."""

from urllib.parse import urlsplit

from django.utils.functional import lazy

from flmcore import limits
from flmhub import data_folder
from flmhub.settings.environment import DATA_DIR, PUBLIC_URL, env, whole_number

# Lazy, so that a command which only reads a file needs no data folder.
SECRET_KEY = env.str("FLMHUB_SECRET_KEY", "") or lazy(data_folder.secret_key, str)(DATA_DIR)

ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("FLMHUB_ALLOWED_HOSTS", default=[])]
if _public_host := urlsplit(PUBLIC_URL).hostname:
    ALLOWED_HOSTS.append(f"[{_public_host}]" if ":" in _public_host else _public_host)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

_HTTPS = PUBLIC_URL.startswith("https://")

# The hub does not speak TLS itself, so with HTTPS there is a proxy. Without one, no X-Forwarded header is believed.
PROXY_COUNT = whole_number("FLMHUB_PROXY_COUNT", 1 if _HTTPS else 0)

if _HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
    SECURE_HSTS_SECONDS = whole_number("FLMHUB_HSTS_SECONDS", 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = env.bool("FLMHUB_HSTS_SUBDOMAINS", False)
    SECURE_HSTS_PRELOAD = env.bool("FLMHUB_HSTS_PRELOAD", False)
    # These two ask for promises about other hosts of the operator's domain, which are not ours to make.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

# The form of a cinema with 100 screens.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
# This bounds JSON too. With room to spare, so that a body a little too large is told the limit.
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.FILE_BYTES + limits.MIB
