from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path
from django.utils.translation import gettext_lazy as _


class HubAdminSite(admin.AdminSite):
    site_header = site_title = "flmhub"
    index_title = _("Home")
    site_url = None
    enable_nav_sidebar = False

    def get_urls(self) -> list[URLResolver | URLPattern]:
        # Django's shortcut to an object's public page knows no walls, and we have no such pages.
        own = [url for url in super().get_urls() if getattr(url, "name", None) != "view_on_site"]
        # Ours come first, so that a page of ours takes the place of Django's at the same address.
        return [path("", include("flmhub.pages.urls")), *own]
