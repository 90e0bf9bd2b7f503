from feeds.models.ledger import LedgerEntry, LedgerFork, LedgerNote
from feeds.models.subscription import Mirror, Subscription, SubscriptionRun

__all__ = ["LedgerEntry", "LedgerFork", "LedgerNote", "Mirror", "Subscription", "SubscriptionRun"]
