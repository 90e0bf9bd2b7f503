from django.contrib import admin
from django.urls import path

from flmhub.pages.cinema import cinema_page

_PAGES = {
    "cinema": ("cinemas/<uuid:facility_id>/", cinema_page),
}

urlpatterns = [path(route, admin.site.admin_view(view), name=name) for name, (route, view) in _PAGES.items()]
