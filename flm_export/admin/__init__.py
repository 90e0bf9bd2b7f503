from flm_export.admin import imports, revisions, subscriptions

__all__ = ["imports", "revisions", "subscriptions"]
