from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class FlmExportConfig(AppConfig):
    name = "flm_export"
    verbose_name = _("Facility List Messages")

    def ready(self) -> None:
        import_module("flm_export.revisions.publishing")  # listens for changes
        import_module("flm_export.revisions.sealing")  # and for the sale of a cinema
