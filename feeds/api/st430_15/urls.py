from django.urls import path, re_path

from feeds.api.st430_15.views import FlmView, FlmxListView, FlmxView, SiteListView

app_name = "feed"

urlpatterns = [
    path("flm/", SiteListView.as_view(), name="list"),
    # The web server has decoded the path by now, so a FacilityID's slashes are in it.
    re_path(r"^flm/(?P<identifier>[\s\S]+)$", FlmView.as_view(), name="flm"),
    path("flmx/", FlmxListView.as_view(), name="flmx-list"),
    re_path(r"^flmx/(?P<identifier>[\s\S]+)$", FlmxView.as_view(), name="flmx"),
]
