from django.urls import path

from flm_export.changes.views import ChangesView

urlpatterns = [path("changes/", ChangesView.as_view(), name="changes")]
