"""Celery, its metrics, and the identity that polls are made with."""

import ssl
from datetime import UTC, datetime
from typing import Any

from celery.schedules import crontab
from django.core.exceptions import ImproperlyConfigured

from flmcore.environment import identity_file
from flmhub.settings.environment import DATA_DIR, env
from flmhub.settings.repositories import REPOSITORIES

IDENTITY_FILE = identity_file()

REDIS_PREFIX: str = env.str("FLMHUB_REDIS_PREFIX", "flmhub:")

CELERY_BROKER_URL: str = env.str("CELERY_BROKER_URL", "")
# A web request that finds the broker down is told so within seconds. Workers and beat try for ever.
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {"max_retries": 0}
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0}
CELERY_BROKER_CONNECTION_TIMEOUT = 2
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_USE_SSL: dict[str, Any] | None = None

if not CELERY_BROKER_URL:
    CELERY_BROKER_TRANSPORT = "flmhub.broker:Transport"
    CELERY_BROKER_READ_URL = CELERY_BROKER_WRITE_URL = "embedded"  # a name only, without which kombu warns
    CELERY_BROKER_TRANSPORT_OPTIONS["folder"] = str(DATA_DIR / "broker")
    CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
elif CELERY_BROKER_URL.startswith(("redis://", "rediss://")):
    CELERY_BROKER_TRANSPORT_OPTIONS |= {
        "global_keyprefix": REDIS_PREFIX,
        "socket_connect_timeout": 2,
        "socket_timeout": 2,
    }
    if CELERY_BROKER_URL.startswith("rediss://") and "ssl_cert_reqs" not in CELERY_BROKER_URL:
        CELERY_BROKER_USE_SSL = {"ssl_cert_reqs": ssl.CERT_REQUIRED}  # kombu would check nothing
elif CELERY_BROKER_URL.startswith("amqps://"):
    # None stands for the URL's host. With no such entry, a certificate in any name would do.
    CELERY_BROKER_USE_SSL = {"cert_reqs": ssl.CERT_REQUIRED, "server_hostname": None}
elif not CELERY_BROKER_URL.startswith("amqp://"):
    raise ImproperlyConfigured(
        "CELERY_BROKER_URL must begin with redis:// or amqp://. Leave it unset for the embedded broker."
    )

# Polls have a queue and a worker of their own, so that they and long imports never wait for each other.
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {
    "jobs": {"routing_key": "jobs"},
    "polls": {"routing_key": "polls"},
}
CELERY_TASK_DEFAULT_QUEUE = "jobs"
CELERY_TASK_ROUTES = {"devices.tasks.poll_due_ombs": {"queue": "polls"}}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_POOL = "threads"
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_HIJACK_ROOT_LOGGER = False

# Each task finds its work in the database, so one that is missed is made up for by the next, and beat keeps no file.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE: dict[str, dict[str, Any]] = {
    task: {"task": task, "schedule": schedule, "options": {"expires": seconds}}
    for task, schedule, seconds in (
        ("devices.tasks.poll_due_ombs", 5, 30),
        *([("devices.tasks.fetch_due_certificates", 5, 5)] if REPOSITORIES else []),
        ("flm_export.tasks.subscriptions.run_due_subscriptions", crontab(), 60),
        ("feeds.tasks.webhooks.tell_webhooks", 5, 30),
        ("feeds.tasks.webhooks.forget_old_deliveries", crontab(minute="30"), 3600),
        ("kdms.tasks.tidy_register", crontab(minute="20"), 3600),
        ("flmhub.tasks.send_notices", crontab(), 60),
        ("flm_export.tasks.imports.forget_abandoned_imports", crontab(minute="0"), 3600),
    )
}
CELERY_BEAT_SCHEDULE |= {
    f"heartbeat of {queue}": {
        "task": "flmhub.tasks.heartbeat",
        "args": [queue],
        "schedule": 30,
        "options": {"queue": queue, "expires": 120},
        "last_run_at": datetime.fromtimestamp(0, UTC),  # so that the first is sent at once
    }
    for queue in CELERY_TASK_QUEUES
}

METRICS_TOKEN: str = env.str("FLMHUB_METRICS_TOKEN", "")
