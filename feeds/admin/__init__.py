from feeds.admin import subscriptions, webhooks

__all__ = ["subscriptions", "webhooks"]
