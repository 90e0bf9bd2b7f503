from flm_export.models.import_job import ImportJob, ImportResult, SheetMapping
from flm_export.models.revision import Publication, Revision
from flm_export.models.trait import Trait

__all__ = ["ImportJob", "ImportResult", "Publication", "Revision", "SheetMapping", "Trait"]
