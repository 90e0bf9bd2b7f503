from celery import shared_task

from flm_export.importing import jobs


@shared_task
def run_import(job_id: str, key: str) -> None:
    jobs.run_job(job_id, key)


@shared_task
def forget_abandoned_imports() -> None:
    jobs.forget_abandoned()
