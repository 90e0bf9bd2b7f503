from django.urls import include, path

from flm_export.api import revisions
from flm_export.api.doubles import MergeView
from flm_export.api.flms import FlmView, RevisionFlmView
from flm_export.api.imports import ImportJobView, ImportView

_revisions = [
    path("", revisions.RevisionsView.as_view(), name="revisions"),
    path("<int:number>/", revisions.RevisionView.as_view(), name="revision"),
    path("<int:number>/flm/", RevisionFlmView.as_view(), name="revision-flm"),
    path("<int:number>/differences/", revisions.DifferencesView.as_view(), name="differences"),
    path("<int:number>/restore/", revisions.RestoreView.as_view(), name="restore"),
]

urlpatterns = [
    path("facilities/<uuid:id>/flm/", FlmView.as_view(), name="flm"),
    path("facilities/<uuid:id>/revisions/", include(_revisions)),
    path("facilities/<uuid:id>/merge/", MergeView.as_view(), name="merge"),
    path("imports/", ImportView.as_view(), name="imports"),
    path("imports/<uuid:id>/", ImportJobView.as_view(), name="import"),
]
