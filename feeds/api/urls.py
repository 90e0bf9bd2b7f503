from django.urls import path

from feeds.api.changes import ChangesView

urlpatterns = [path("changes/", ChangesView.as_view(), name="changes")]
