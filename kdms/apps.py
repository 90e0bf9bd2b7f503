from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class KdmsConfig(AppConfig):
    name = "kdms"
    verbose_name = _("Keys")
