from celery import shared_task

from flm_export.subscriptions.runs import run_if_due
from flm_export.subscriptions.schedule import due_subscriptions


@shared_task
def run_due_subscriptions() -> None:
    for subscription_id in due_subscriptions().values_list("pk", flat=True):
        run_subscription.delay(str(subscription_id))


@shared_task
def run_subscription(subscription_id: str) -> None:
    # What one run leaves goes to the back of the queue, behind other organisations' jobs.
    if run_if_due(subscription_id) and due_subscriptions().filter(pk=subscription_id).exists():
        run_subscription.delay(subscription_id)
