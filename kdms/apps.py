from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class KdmsConfig(AppConfig):
    name = "kdms"
    verbose_name = _("Keys")

    def ready(self) -> None:
        import_module("kdms.stale_news")  # adds its survey for webhooks
        import_module("kdms.register.sales")  # listens for the sale of a cinema
        import_module("kdms.register.listings")  # and for polls
