from flmhub.admin import contests

__all__ = ["contests"]
