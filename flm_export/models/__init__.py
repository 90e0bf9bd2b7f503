from flm_export.models.import_job import ImportJob
from flm_export.models.revision import Publication, Revision

__all__ = ["ImportJob", "Publication", "Revision"]
