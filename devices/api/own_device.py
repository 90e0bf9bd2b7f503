from uuid import UUID

from django.shortcuts import get_object_or_404
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from accounts.actors import actor_of
from devices.models import Device
from plumbing.api.queries import read_query


def own_device(request: Request, id: UUID) -> Device:
    """The device of a route that takes no parameters, and that no distributor may use."""
    read_query(request)
    if actor_of(request).is_distributor:
        raise NotFound
    return get_object_or_404(Device.objects.visible_to(actor_of(request)), pk=id)
