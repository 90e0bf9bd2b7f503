from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.urls import path

from devices.admin.confirmation import confirmation_page
from flmhub.pages import booth, closures, transfers, units
from flmhub.pages.cinema import cinema_page
from flmhub.pages.fleet.editing import edit_page
from flmhub.pages.fleet.table import fleet_page
from flmhub.pages.home import home_page
from flmhub.pages.navigation import settings_page
from flmhub.pages.new_cinema import new_cinema_page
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
    "new_cinema": ("cinemas/new/", new_cinema_page),
    "add_spares": ("cinemas/<uuid:facility_id>/add-spares/", units.add_spares_page),
    "unit": ("equipment/<uuid:device_id>/", units.unit_page),
    "take_out": ("equipment/<uuid:device_id>/take-out/", units.take_out_page),
    "swap_unit": ("equipment/<uuid:device_id>/swap/", units.swap_page),
    "put_in": ("equipment/<uuid:device_id>/put-in/", units.put_in_page),
    "close": ("cinemas/<uuid:facility_id>/close/", closures.close_page),
    "change_closure": ("closures/<uuid:closure_id>/", closures.change_closure_page),
    "reopen": ("closures/<uuid:closure_id>/call-off/", closures.reopen_page),
    "offer_cinema": ("cinemas/<uuid:facility_id>/transfer/", transfers.offer_page),
    "transfers": ("transfers/", transfers.transfers_page),
    "accept_transfer": ("transfers/<uuid:transfer_id>/accept/", transfers.accept_page),
    "call_off_transfer": ("transfers/<uuid:transfer_id>/call-off/", transfers.call_off_page),
    "confirm_unit": ("equipment/<uuid:device_id>/confirm/", confirmation_page),
    "certificate_hints": ("certificate-hints/", booth.certificate_hints),
}

urlpatterns = [path(route, admin.site.admin_view(view), name=name) for name, (route, view) in _PAGES.items()]
