"""A row of every model, and a path to them for every route. The wall tests start from here."""

import io
import re
from importlib import import_module
from pathlib import Path
from urllib.parse import quote, urlencode

from django.apps import apps
from django.contrib import admin

from accounts.models import Organisation, Role
from devices import models as devices
from devices.pki.issuing import random_public_key
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import InventoryModel
from facilities.sharing import share
from flm_export import models as flms
from flm_export.formats import document as doc
from flm_export.importing.jobs import create_job
from tests import factories
from tests.devices.pki.factory import authority

SECRET = "walled0ff"

# Routes that are the same for everybody, or that concern only the caller's own sign-in.
OPEN_ROUTES = r"$|healthz|metrics|api/v1/(schema|docs)/|accounts/"
OPEN_ROUTES += r"|admin/(login|logout|password_change|jsi18n)/|admin/\(\?P<url>"
# Routes that are 404 for everybody.
UNOWNED = r"/history/$"

OPERATORS_OWN = {devices.TrustedRoot, devices.BlockedCertificate, devices.IssuerChain, devices.Issuer}
SHARED = {
    *(model for model in apps.get_models() if issubclass(model, InventoryModel)),
    *(devices.Certificate, devices.DeviceCertificate, flms.Revision, flms.Publication),
}

_API_LISTS = {
    "facilities": Facility,
    "auditoriums": Auditorium,
    "suites": Suite,
    "devices": devices.Device,
    "imports": flms.ImportJob,
}
# What a route's parameter stands for, where its name says so.
_PARAMETERS = {
    "facility_id": Facility,
    "auditorium_id": Auditorium,
    "suite_id": Suite,
    "device_id": devices.Device,
    "held_id": devices.DeviceCertificate,
}
_PARAMETER = re.compile(r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>")


# Each world_*.py beside this file adds the rows of one subject, with `add_rows(facility)`, and may add to the tables.
_PARTS = [
    import_module(f"tests.flmhub.walls.{path.stem}")
    for path in sorted(Path(__file__).parent.glob("world_*.py"))
]
for _part in _PARTS:
    SHARED |= getattr(_part, "SHARED", set())
    OPERATORS_OWN |= getattr(_part, "OPERATORS_OWN", set())
    _PARAMETERS |= getattr(_part, "PARAMETERS", {})
    _API_LISTS |= getattr(_part, "API_LISTS", {})


def build_world():
    exhibitor = factories.organisation(SECRET)
    user = factories.user(exhibitor, Role.EDITOR)
    factories.token(exhibitor)
    facility = factories.cinema(exhibitor, SECRET, **_everything())
    share(exhibitor, factories.organisation(f"{SECRET}-films", "distributor"), facility, factories.TESTS)
    create_job(io.BytesIO(b""), SECRET, exhibitor, user)
    held = devices.DeviceCertificate.objects.get()
    devices.TrustedRoot.objects.create(certificate=held.root, note=SECRET)
    devices.BlockedCertificate.objects.create(
        thumbprint=held.certificate.certificate_thumbprint, reason=SECRET
    )

    for part in _PARTS:
        part.add_rows(facility)

    world = {model: model.objects.first() for model in apps.get_models() if hasattr(model, "seen_by")}
    world |= {Organisation: exhibitor, devices.Certificate: held.certificate}
    return {model: row for model, row in world.items() if row is not None}


def _everything():
    block = factories.device_record(
        serial=SECRET,
        chains=[authority(f"{SECRET}.example").certify(random_public_key(), f"SM.{SECRET}")],
        components=(doc.Component(description=SECRET),),
        watermarks=(doc.Watermark(manufacturer=SECRET),),
        forensic_marks=(doc.ForensicMark(algorithm=SECRET, mark_id=1),),
    )
    method = doc.DeliveryMethod(
        purpose="kdm",
        emails=(doc.EmailDelivery(address=f"{SECRET}@example.com"),),
        modems=(doc.ModemDelivery(phone_number=SECRET),),
        networks=(doc.NetworkDelivery(url=SECRET),),
        physical_media=(doc.PhysicalDelivery(media_type=SECRET),),
        satellites=(doc.SatelliteDelivery(provider=SECRET),),
    )
    return {
        "name": SECRET,
        "alternate_ids": (doc.AlternateID(identifier=SECRET),),
        "delivery_methods": (method,),
        "auditoriums": (
            factories.auditorium_record(SECRET, block, audio_formats=(doc.AudioFormat(name=SECRET),)),
        ),
    }


def paths_for(route, world):
    """Paths that lead from a route to the world's rows, each with whether it names one."""
    if route == "admin/autocomplete/":
        for model in admin.site._registry:
            for field in model._meta.fields:
                if field.is_relation:
                    query = {"app_label": model._meta.app_label, "model_name": model._meta.model_name}
                    yield f"/{route}?{urlencode(query | {'field_name': field.name})}", False
        return
    if "app_label" in route:
        yield from (
            (f"/admin/{label}/", False) for label in {model._meta.app_label for model in admin.site._registry}
        )
        return
    path = "/" + _PARAMETER.sub(
        lambda match: quote(str(_value(route, match[1] or match[2], world)), safe=""), route
    )
    yield path, path != f"/{route}"
    if path == f"/{route}":
        # Lists and forms take rows from the query string too.
        rows = {name: world[model].pk for name, model in (("facility", Facility), ("auditorium", Auditorium))}
        for query in (
            *({name: pk} for name, pk in rows.items()),
            {"q": SECRET[:-1]},
            {"search": SECRET[:-1]},
        ):
            yield f"{path}?{urlencode(query)}", False


def rows_for(path, world):
    """What the parameters of one of the API schema's paths stand for, in order."""
    return {name: str(_value(path[1:], name, world)) for name in re.findall(r"{(\w+)}", path)}


def _value(route, parameter, world):
    if parameter in _PARAMETERS:
        meaning = _PARAMETERS[parameter]  # a model, or a function of the world
        return world[meaning].pk if isinstance(meaning, type) else meaning(world)
    first, second, third, *_ = [*route.split("/"), "", ""]
    second = "feeds" if third == "subscription" else second  # its address is of the app that it came from
    return world[apps.get_model(second, third) if first == "admin" else _API_LISTS[third]].pk
