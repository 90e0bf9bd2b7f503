from celery import shared_task

from kdms.register import filing


@shared_task
def tidy_register() -> None:
    filing.drop_ended()
    filing.address_waiting()
