from flm_export.tasks import imports

__all__ = ["imports"]
