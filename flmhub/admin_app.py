from django.contrib import admin
from django.contrib.admin.apps import AdminConfig


class HubAdminConfig(AdminConfig):
    default_site = "flmhub.admin_site.HubAdminSite"

    def ready(self) -> None:
        super().ready()
        # Libraries register pages of their own, which know nothing of the walls.
        for model in list(admin.site._registry):
            if not hasattr(model, "seen_by"):
                admin.site.unregister(model)
