from uuid import UUID

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from accounts.actors import actor_of
from accounts.api.files import FileView
from facilities.models import Facility
from flm_export.downloads import current_flm_response, current_publications, why_no_flm
from flm_export.models import Publication


class FlmView(FileView):
    @extend_schema(responses={(200, "application/xml"): OpenApiTypes.BINARY, 304: None})
    def get(self, request: Request, id: UUID) -> HttpResponseBase:
        """The facility's current FLM. The same revision is always the same bytes."""
        actor = actor_of(request)
        try:
            return current_flm_response(request, current_publications(actor).get(pk=id))
        except Publication.DoesNotExist:
            raise NotFound(why_no_flm(get_object_or_404(Facility.objects.visible_to(actor), pk=id))) from None
