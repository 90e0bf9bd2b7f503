from django.urls import path
from rest_framework.routers import SimpleRouter

from devices.api import fleet, ombs, trust
from devices.api.confirmation import ConfirmationView
from devices.api.places import AuditoriumViewSet, FacilityViewSet, SuiteViewSet
from devices.api.views import ChainView, DeviceViewSet

router = SimpleRouter()
router.register("facilities", FacilityViewSet)
router.register("auditoriums", AuditoriumViewSet)
router.register("suites", SuiteViewSet)
router.register("devices", DeviceViewSet)

urlpatterns = [
    *router.urls,
    path("devices/<uuid:id>/chain/", ChainView.as_view(), name="chain"),
    path("devices/<uuid:id>/confirmation/", ConfirmationView.as_view(), name="confirmation"),
    path("devices/<uuid:id>/omb/", ombs.OmbView.as_view(), name="omb"),
    path("devices/<uuid:id>/omb/poll/", ombs.PollView.as_view(), name="omb-poll"),
    path("devices/<uuid:id>/omb/approve/", ombs.ApproveView.as_view(), name="omb-approve"),
    path("devices/<uuid:id>/omb/reject/", ombs.RejectView.as_view(), name="omb-reject"),
    path("fleet/", fleet.RowsView.as_view(), name="fleet"),
    path("fleet/groups/", fleet.GroupsView.as_view(), name="fleet-groups"),
    path("fleet/expiries/", fleet.ExpiriesView.as_view(), name="fleet-expiries"),
    path("fleet/edits/", fleet.EditsView.as_view(), name="fleet-edits"),
    path("trusted-roots/", trust.RootsView.as_view(), name="trusted-roots"),
    path("trusted-roots/<uuid:root_id>/", trust.RootView.as_view(), name="trusted-root"),
    path("trust-policy/", trust.PolicyView.as_view(), name="trust-policy"),
]
