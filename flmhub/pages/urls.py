from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.urls import path

from devices.admin.confirmation import confirmation_page
from flmhub.pages import booth
from flmhub.pages.cinema import cinema_page
from flmhub.pages.fleet.editing import edit_page
from flmhub.pages.fleet.table import fleet_page
from flmhub.pages.home import home_page
from flmhub.pages.navigation import settings_page
from flmhub.pages.screens import download_screens, screens_page
from kdms.admin.checks import kdm_check_page

_PAGES: dict[str, tuple[str, Callable[..., Any]]] = {
    "index": ("", home_page),
    "settings": ("settings/", settings_page),
    "screens": ("screens/", screens_page),
    "download_screens": ("screens/download/", download_screens),
    "fleet": ("fleet/", fleet_page),
    "edit_fleet": ("fleet/edit/", edit_page),
    "kdm_check": ("kdm-check/", kdm_check_page),
    "cinema": ("cinemas/<uuid:facility_id>/", cinema_page),
    "add_screen": ("cinemas/<uuid:facility_id>/add-screen/", booth.add_screen),
    "copy_screen": ("screens/<uuid:auditorium_id>/copy/", booth.copy_screen),
    "add_media_block": ("screens/<uuid:auditorium_id>/media-block/", booth.add_media_block),
    "replace_media_block": ("suites/<uuid:suite_id>/media-block/", booth.replace_media_block),
    "move_device": ("equipment/<uuid:device_id>/move/", booth.move_device),
    "confirm_unit": ("equipment/<uuid:device_id>/confirm/", confirmation_page),
    "certificate_hints": ("certificate-hints/", booth.certificate_hints),
}

urlpatterns = [path(route, admin.site.admin_view(view), name=name) for name, (route, view) in _PAGES.items()]
