"""Everything that a filter finds, in one file."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from accounts.actors import Actor, actor_of
from devices.api.filters import Filters, wanted_by
from facilities.models import Auditorium, Facility
from flm_export.api.flms import FormatQuery
from kdms.api.targets import TargetFilters, suites_matching
from kdms.downloads.lists import LIST_FORMATS, list_response
from kdms.downloads.zips import ZIP, chains_response, flms_response
from plumbing.api.files import FileView
from plumbing.api.queries import read_query


class FlmsQuery(FormatQuery, Filters):
    pass


class ListQuery(Filters):
    format = serializers.ChoiceField(list(LIST_FORMATS), default="csv")


def _facilities(query: dict[str, Any], actor: Actor) -> QuerySet[Facility]:
    return Facility.objects.visible_to(actor).filter(wanted_by(query).facilities(), archived_at=None)


class FlmsView(FileView):
    @extend_schema(parameters=[FlmsQuery], responses={(200, ZIP): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        """A zip of the current FLM of each facility that the filters find."""
        actor, query = actor_of(request), read_query(request, FlmsQuery)
        return flms_response(_facilities(query, actor), query["format"], actor)


class ChainsView(FileView):
    @extend_schema(parameters=[TargetFilters], responses={(200, ZIP): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        """A zip of the recipient's chain of each target that the filters find, in a folder for each facility."""
        actor, query = actor_of(request), read_query(request, TargetFilters)
        wanted = wanted_by(query)
        bare = Auditorium.objects.filter(wanted.auditoriums()) if wanted.or_no_suite else None
        return chains_response(suites_matching(query, actor), actor, bare)


class ListView(FileView):
    @extend_schema(parameters=[ListQuery], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        """The facilities that the filters find, as a spreadsheet or as DCP-o-matic's cinema list."""
        actor, query = actor_of(request), read_query(request, ListQuery)
        return list_response(_facilities(query, actor), query["format"], actor)
