from flm_export.models.feed import LedgerEntry, LedgerFork, LedgerNote
from flm_export.models.import_job import ImportJob
from flm_export.models.revision import Publication, Revision
from flm_export.models.subscription import Mirror, Subscription, SubscriptionRun

__all__ = [
    "ImportJob",
    "LedgerEntry",
    "LedgerFork",
    "LedgerNote",
    "Mirror",
    "Publication",
    "Revision",
    "Subscription",
    "SubscriptionRun",
]
