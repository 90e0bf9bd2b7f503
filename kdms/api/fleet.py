from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from devices.api.fleet import fleet_of
from devices.api.fleet_filters import FleetView
from kdms.downloads.fleet import FLEET_FORMATS, fleet_response
from plumbing.api.files import FileView
from plumbing.api.queries import read_query


class FleetFileQuery(FleetView):
    format = serializers.ChoiceField(list(FLEET_FORMATS), default="csv")


class FleetFileView(FileView):
    @extend_schema(parameters=[FleetFileQuery], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        """The fleet's rows as a spreadsheet, or their counts if `group` is given."""
        query = read_query(request, FleetFileQuery)
        return fleet_response(
            fleet_of(request, query), query["format"], query["sort"], query.get("group", ())
        )
