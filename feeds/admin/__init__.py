from feeds.admin import subscriptions

__all__ = ["subscriptions"]
