from flmhub.settings.environment import DATA_DIR, env, whole_number

# Requests that one token may make in ten minutes. 0 lifts the limit.
API_RATE_LIMIT = whole_number("FLMHUB_API_RATE_LIMIT", 100_000)
API_RATE_FOLDER = DATA_DIR / "rate-limits"
_broker: str = env.str("CELERY_BROKER_URL", "")
API_RATE_REDIS_URL = _broker if _broker.startswith(("redis://", "rediss://")) else ""

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["accounts.api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["accounts.api.permissions.ReadOrEdit"],
    "DEFAULT_THROTTLE_CLASSES": ["accounts.api.throttling.TokenThrottle"],
    "DEFAULT_RENDERER_CLASSES": ["plumbing.api.rendering.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["plumbing.api.parsing.JSONParser"],
    "DEFAULT_PAGINATION_CLASS": "plumbing.api.pagination.CursorPages",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_METADATA_CLASS": None,  # the schema says it all
    "EXCEPTION_HANDLER": "plumbing.api.errors.answer_error",
    "DATETIME_FORMAT": None,  # left to the renderer
    "UNAUTHENTICATED_USER": None,
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "flmhub",
    "VERSION": "1",
    "DESCRIPTION": (
        "Cinemas, their screens and their certificates. To make KDMs, start from `kdm-targets` and follow "
        "`changes`. Press Authorize and paste a token to try any route."
    ),
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "COMPONENT_SPLIT_REQUEST": True,
    # In place of the default hook, so that each choice stays beside its field.
    "POSTPROCESSING_HOOKS": ["plumbing.api.schema.add_errors", "plumbing.api.schema.add_plain_bytes"],
}
