from django.urls import path
from rest_framework.routers import SimpleRouter

from devices.api import agent_calls, agents, fetches, fleet, ombs, spares, trust
from devices.api.confirmation import ConfirmationView
from devices.api.places import AuditoriumViewSet, FacilityViewSet, SuiteViewSet
from devices.api.setting_up import SetUpView
from devices.api.views import ChainView, DeviceViewSet
from facilities.api.closures import ClosureViewSet
from facilities.api.transfers import TransferViewSet

router = SimpleRouter()
router.register("facilities", FacilityViewSet)
router.register("auditoriums", AuditoriumViewSet)
router.register("suites", SuiteViewSet)
router.register("devices", DeviceViewSet)
router.register("closures", ClosureViewSet)
router.register("transfers", TransferViewSet)

urlpatterns = [
    *router.urls,
    path("devices/<uuid:id>/chain/", ChainView.as_view(), name="chain"),
    path("devices/<uuid:id>/confirmation/", ConfirmationView.as_view(), name="confirmation"),
    path("devices/<uuid:id>/omb/", ombs.OmbView.as_view(), name="omb"),
    path("devices/<uuid:id>/omb/poll/", ombs.PollView.as_view(), name="omb-poll"),
    path("devices/<uuid:id>/omb/approve/", ombs.ApproveView.as_view(), name="omb-approve"),
    path("devices/<uuid:id>/omb/reject/", ombs.RejectView.as_view(), name="omb-reject"),
    path("devices/<uuid:id>/fetch/", fetches.FetchView.as_view(), name="fetch"),
    path("devices/<uuid:id>/fetch/accept/", fetches.AcceptView.as_view(), name="fetch-accept"),
    path("devices/<uuid:id>/fetch/decline/", fetches.DeclineView.as_view(), name="fetch-decline"),
    path("fetches/", fetches.FetchesView.as_view(), name="fetches"),
    path("repository-accounts/", fetches.AccountsView.as_view(), name="repository-accounts"),
    path(
        "repository-accounts/<uuid:repository_account_id>/",
        fetches.AccountView.as_view(),
        name="repository-account",
    ),
    path("agents/", agents.AgentsView.as_view(), name="agents"),
    path("agents/<uuid:agent_id>/", agents.AgentView.as_view(), name="agent"),
    path("agents/<uuid:agent_id>/code/", agents.AgentCodeView.as_view(), name="agent-code"),
    path("agent/enrolment/", agent_calls.EnrolmentView.as_view(), name="agent-enrolment"),
    path("agent/orders/", agent_calls.OrdersView.as_view(), name="agent-orders"),
    path("agent/reports/", agent_calls.ReportsView.as_view(), name="agent-reports"),
    path("fleet/", fleet.RowsView.as_view(), name="fleet"),
    path("fleet/groups/", fleet.GroupsView.as_view(), name="fleet-groups"),
    path("fleet/expiries/", fleet.ExpiriesView.as_view(), name="fleet-expiries"),
    path("fleet/edits/", fleet.EditsView.as_view(), name="fleet-edits"),
    path("devices/<uuid:id>/take-out/", spares.TakeOutView.as_view(), name="take-out"),
    path("devices/<uuid:id>/put-in/", spares.PutInView.as_view(), name="put-in"),
    path("devices/<uuid:id>/history/", spares.UnitHistoryView.as_view(), name="unit-history"),
    path("spares/", spares.SparesView.as_view(), name="spares"),
    path("set-ups/", SetUpView.as_view(), name="set-ups"),
    path("trusted-roots/", trust.RootsView.as_view(), name="trusted-roots"),
    path("trusted-roots/<uuid:root_id>/", trust.RootView.as_view(), name="trusted-root"),
    path("trust-policy/", trust.PolicyView.as_view(), name="trust-policy"),
]
