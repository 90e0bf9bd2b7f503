from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class DevicesConfig(AppConfig):
    name = "devices"
    verbose_name = _("Equipment")

    def ready(self) -> None:
        import_module("devices.blocks")  # listens for changes of the blocked list
        import_module("devices.evidence")  # and of devices
        import_module("devices.polling.swaps")
        import_module("devices.spares")
        import_module("devices.transfers")  # and for the sale of a cinema
