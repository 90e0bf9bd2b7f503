from django.urls import path

from devices.polling.api import ApproveView, OmbView, PollView, RejectView

urlpatterns = [
    path("devices/<uuid:id>/omb/", OmbView.as_view(), name="omb"),
    path("devices/<uuid:id>/omb/poll/", PollView.as_view(), name="omb-poll"),
    path("devices/<uuid:id>/omb/approve/", ApproveView.as_view(), name="omb-approve"),
    path("devices/<uuid:id>/omb/reject/", RejectView.as_view(), name="omb-reject"),
]
