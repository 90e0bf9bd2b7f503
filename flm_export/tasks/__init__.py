from flm_export.tasks import imports, subscriptions

__all__ = ["imports", "subscriptions"]
