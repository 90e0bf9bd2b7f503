from feeds.models.ledger import LedgerEntry, LedgerFork, LedgerNote
from feeds.models.subscription import Mirror, Subscription, SubscriptionRun
from feeds.models.webhook import Delivery, Watch, Webhook

__all__ = [
    "Delivery",
    "LedgerEntry",
    "LedgerFork",
    "LedgerNote",
    "Mirror",
    "Subscription",
    "SubscriptionRun",
    "Watch",
    "Webhook",
]
