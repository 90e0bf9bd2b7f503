"""Chosen screens, in any format that holds recipients."""

from collections.abc import Collection
from uuid import UUID

from django.http import HttpResponseBase
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from devices.readiness import bare_auditoriums
from facilities.models import Auditorium, Facility, Suite
from flm_export.revisions.other_formats import FORMATS
from kdms.downloads.lists import LIST_FORMATS, list_response
from kdms.downloads.zips import chains_response, flms_response

SCREEN_FORMATS = {"chains": _("Certificate chains (PEM)"), **FORMATS, **LIST_FORMATS}


def screens_response(auditoriums: Collection[UUID], format: str, actor: Actor) -> HttpResponseBase:
    """An FLM holds the whole cinema, since with fewer screens it would say that the others are gone."""
    rooms = Auditorium.objects.filter(pk__in=auditoriums, retired_at=None)
    facilities = Facility.objects.filter(pk__in=rooms.values("facility"), archived_at=None)
    if format in FORMATS:
        return flms_response(facilities, format, actor)
    if format in LIST_FORMATS:
        return list_response(facilities, format, actor, only=frozenset(auditoriums))
    suites = Suite.objects.filter(auditorium__in=auditoriums, retired_at=None)
    return chains_response(suites, actor, bare_auditoriums(actor).filter(pk__in=auditoriums))
