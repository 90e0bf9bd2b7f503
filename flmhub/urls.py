from django.contrib import admin
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from flmhub.health import healthz
from flmhub.metrics import metrics
from plumbing.api.errors import unknown_path

handler400 = "flmhub.refusals.bad_request"
handler500 = "flmhub.refusals.server_error"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index")),
    path("healthz", healthz, name="healthz"),
    path("metrics", metrics, name="metrics"),
    path("accounts/", include("accounts.sign_in.urls")),
    path("admin/", admin.site.urls),
    path("api/v1/", include("flmhub.api_urls")),
    re_path("^api/", unknown_path),
    path("", include("feeds.api.st430_15.urls")),
]
