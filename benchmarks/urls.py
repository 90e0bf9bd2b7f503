from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.urls import include, path

from flm_export.models import Revision


def bare(request: HttpRequest, message_id: UUID) -> HttpResponse:
    return HttpResponse(Revision.objects.only("gzipped").get(message_id=message_id).xml, "application/xml")


urlpatterns = [path("bare/<uuid:message_id>/", bare), path("", include("flmhub.urls"))]
