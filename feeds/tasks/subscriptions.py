from celery import shared_task

from feeds.subscriptions.runs import run_if_due
from feeds.subscriptions.schedule import due_subscriptions


# These have the names under which 1.0.0 queued them.
@shared_task(name="flm_export.tasks.subscriptions.run_due_subscriptions")
def run_due_subscriptions() -> None:
    for subscription_id in due_subscriptions().values_list("pk", flat=True):
        run_subscription.delay(str(subscription_id))


@shared_task(name="flm_export.tasks.subscriptions.run_subscription")
def run_subscription(subscription_id: str) -> None:
    # What one run leaves goes to the back of the queue, behind other organisations' jobs.
    if run_if_due(subscription_id) and due_subscriptions().filter(pk=subscription_id).exists():
        run_subscription.delay(subscription_id)
