from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from devices.api.views import DeviceViewSet
from facilities.api.views import AuditoriumViewSet, FacilityViewSet, SuiteViewSet
from flm_export.api.flms import FlmView
from flm_export.api.imports import ImportView
from flm_export.api.targets import TargetsView

app_name = "api"

router = SimpleRouter()
router.register("facilities", FacilityViewSet)
router.register("auditoriums", AuditoriumViewSet)
router.register("suites", SuiteViewSet)
router.register("devices", DeviceViewSet)

urlpatterns = [
    *router.urls,
    path("", include("devices.polling.urls")),
    path("", include("flm_export.changes.urls")),
    path("", include("flm_export.kdm_checks.urls")),
    path("facilities/<uuid:id>/flm/", FlmView.as_view(), name="flm"),
    path("kdm-targets/", TargetsView.as_view(), name="kdm-targets"),
    path("imports/", ImportView.as_view(), name="imports"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
]
