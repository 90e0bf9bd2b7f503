from feeds.tasks import webhooks
from feeds.tasks.subscriptions import run_due_subscriptions, run_subscription

__all__ = ["run_due_subscriptions", "run_subscription", "webhooks"]
