from flm_export.admin import imports, revisions

__all__ = ["imports", "revisions"]
