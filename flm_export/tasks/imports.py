import logging
from typing import Any

from celery import shared_task
from kombu.exceptions import OperationalError

from flm_export.importing import jobs
from flm_export.models import ImportJob

logger = logging.getLogger(__name__)


@shared_task
def run_import(job_id: str, key: str) -> None:
    jobs.run_job(job_id, key)


@shared_task
def forget_abandoned_imports() -> None:
    jobs.forget_abandoned()


def enqueue(job: ImportJob, key: str) -> bool:
    """False if the broker is down."""
    unlogged: dict[str, Any] = {"argsrepr": f"({job.pk}, …)"}
    try:
        run_import.apply_async((str(job.pk), key), **unlogged)
    except OperationalError:
        logger.exception("The broker did not take import %s", job.pk)
        return False
    return True
