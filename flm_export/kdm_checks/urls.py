from django.urls import path

from flm_export.kdm_checks.api import KdmCheckView

urlpatterns = [path("kdm-checks/", KdmCheckView.as_view(), name="kdm-checks")]
