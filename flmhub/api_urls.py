from django.urls import include, path
from django.views.generic import RedirectView, TemplateView
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import SimpleRouter

from devices.api.confirmation import ConfirmationView
from devices.api.places import AuditoriumViewSet, FacilityViewSet, SuiteViewSet
from devices.api.views import ChainView, DeviceViewSet
from flm_export.api import downloads, revisions
from flm_export.api.flms import FlmView, RevisionFlmView
from flm_export.api.imports import ImportView
from flm_export.api.targets import TargetsView

app_name = "api"

router = SimpleRouter()
router.register("facilities", FacilityViewSet)
router.register("auditoriums", AuditoriumViewSet)
router.register("suites", SuiteViewSet)
router.register("devices", DeviceViewSet)

_revisions = [
    path("", revisions.RevisionsView.as_view(), name="revisions"),
    path("<int:number>/", revisions.RevisionView.as_view(), name="revision"),
    path("<int:number>/flm/", RevisionFlmView.as_view(), name="revision-flm"),
    path("<int:number>/differences/", revisions.DifferencesView.as_view(), name="differences"),
    path("<int:number>/restore/", revisions.RestoreView.as_view(), name="restore"),
]

urlpatterns = [
    path("facilities/<uuid:id>/flm/", FlmView.as_view(), name="flm"),
    path("kdm-targets/", TargetsView.as_view(), name="kdm-targets"),
    *router.urls,
    path("", include("devices.api.trust")),
    path("", include("devices.polling.urls")),
    path("", include("flm_export.changes.urls")),
    path("", include("flm_export.kdm_checks.urls")),
    path("facilities/<uuid:id>/revisions/", include(_revisions)),
    path("devices/<uuid:id>/chain/", ChainView.as_view(), name="chain"),
    path("devices/<uuid:id>/confirmation/", ConfirmationView.as_view(), name="confirmation"),
    path("downloads/flms/", downloads.FlmsView.as_view(), name="flms"),
    path("downloads/chains/", downloads.ChainsView.as_view(), name="chains"),
    path("downloads/list/", downloads.ListView.as_view(), name="list"),
    path("imports/", ImportView.as_view(), name="imports"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", TemplateView.as_view(template_name="api/docs.html"), name="docs"),
    path("", RedirectView.as_view(pattern_name="api:docs")),
]
