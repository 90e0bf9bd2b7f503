from django.urls import include, path
from django.views.generic import RedirectView, TemplateView
from drf_spectacular.views import SpectacularAPIView

app_name = "api"

urlpatterns = [
    # The most asked for come first.
    *(
        path("", include(f"{app}.api.urls"))
        for app in ("flm_export", "kdms", "feeds", "devices", "facilities", "accounts")
    ),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", TemplateView.as_view(template_name="api/docs.html"), name="docs"),
    path("", RedirectView.as_view(pattern_name="api:docs")),
]
