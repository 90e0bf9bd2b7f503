from typing import Any

from allauth.account import views as allauth_views
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, include, path, reverse
from django.urls.resolvers import RoutePattern
from django.utils.translation import gettext_lazy as _

# Django would name these after the app that the model has moved to.
_RELEASED_ADDRESSES = {"feeds/subscription/": "flm_export/subscription/"}


class HubAdminSite(admin.AdminSite):
    site_header = site_title = "flmhub"
    index_title = _("Home")
    site_url = None
    enable_nav_sidebar = False

    def get_urls(self) -> list[URLResolver | URLPattern]:
        # Django's shortcut to an object's public page knows no walls, and we have no such pages.
        own = [url for url in super().get_urls() if getattr(url, "name", None) != "view_on_site"]
        for url in own:
            if isinstance(url, URLResolver) and (address := _RELEASED_ADDRESSES.get(str(url.pattern))):
                url.pattern = RoutePattern(address)
        # Ours come first, so that a page of ours takes the place of Django's at the same address.
        return [path("", include("flmhub.pages.urls")), *own]

    # Django's own doors know nothing of throttling or authenticators, so each leads to allauth's.

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect(reverse("account_login", query=request.GET))

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return allauth_views.logout(request)

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("account_change_password")

    def password_change_done(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("account_page")
