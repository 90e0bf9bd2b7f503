from django.urls import path

from facilities.api import correspondence, sharing

urlpatterns = [
    path("distributors/", sharing.DistributorsView.as_view(), name="distributors"),
    path("shares/", sharing.SharesView.as_view(), name="shares"),
    path("shares/<int:share_id>/", sharing.ShareView.as_view(), name="share"),
    path("access-requests/", correspondence.AccessRequestsView.as_view(), name="access-requests"),
    path(
        "access-requests/<uuid:request_id>/",
        correspondence.AccessRequestView.as_view(),
        name="access-request",
    ),
    path("access-requests/<uuid:request_id>/grant/", correspondence.GrantView.as_view(), name="grant-access"),
    path(
        "access-requests/<uuid:request_id>/decline/",
        correspondence.DeclineView.as_view(),
        name="decline-access",
    ),
    path("problem-reports/", correspondence.ProblemReportsView.as_view(), name="problem-reports"),
    path(
        "problem-reports/<uuid:report_id>/", correspondence.ProblemReportView.as_view(), name="problem-report"
    ),
    path(
        "problem-reports/<uuid:report_id>/answer/",
        correspondence.ReportAnswerView.as_view(),
        name="answer-report",
    ),
]
