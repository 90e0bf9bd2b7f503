from django.urls import path

from kdms.api import bookings, downloads, register
from kdms.api.checks import KdmCheckView
from kdms.api.fleet import FleetFileView
from kdms.api.lookups import LookupsView
from kdms.api.targets import TargetsView

urlpatterns = [
    path("kdm-targets/", TargetsView.as_view(), name="kdm-targets"),
    path("kdm-checks/", KdmCheckView.as_view(), name="kdm-checks"),
    path("kdms/", register.KdmsView.as_view(), name="kdms"),
    path("kdms/<uuid:kdm_id>/", register.KdmView.as_view(), name="kdm"),
    path("kdms/<uuid:kdm_id>/file/", register.KdmFileView.as_view(), name="kdm-file"),
    path("downloads/kdms/", register.KdmsZipView.as_view(), name="download-kdms"),
    path("lookups/", LookupsView.as_view(), name="lookups"),
    path("bookings/", bookings.BookingsView.as_view(), name="bookings"),
    path("bookings/<uuid:booking_id>/", bookings.BookingView.as_view(), name="booking"),
    path("bookings/<uuid:booking_id>/screens/", bookings.ScreensView.as_view(), name="booked-screens"),
    path(
        "bookings/<uuid:booking_id>/screens/<uuid:line_id>/",
        bookings.ScreenView.as_view(),
        name="booked-screen",
    ),
    path("bookings/<uuid:booking_id>/counts/", bookings.TallyView.as_view(), name="booking-counts"),
    path(
        "bookings/<uuid:booking_id>/recipients/", bookings.RecipientsView.as_view(), name="booking-recipients"
    ),
    path("downloads/flms/", downloads.FlmsView.as_view(), name="flms"),
    path("downloads/chains/", downloads.ChainsView.as_view(), name="chains"),
    path("downloads/list/", downloads.ListView.as_view(), name="list"),
    path("downloads/fleet/", FleetFileView.as_view(), name="download-fleet"),
]
