import time
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.urls import include, path

from flm_export.models import Revision


def bare(request: HttpRequest, message_id: UUID) -> HttpResponse:
    return HttpResponse(Revision.objects.only("gzipped").get(message_id=message_id).xml, "application/xml")


def cpu(request: HttpRequest) -> HttpResponse:
    return HttpResponse(str(1000 * time.process_time()))


urlpatterns = [path("bare/<uuid:message_id>/", bare), path("cpu/", cpu), path("", include("flmhub.urls"))]
