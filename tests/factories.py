"""Generated organisations, users and cinemas."""

import io
import uuid
from dataclasses import replace
from functools import cache

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from rest_framework.test import APIClient

from accounts.actors import Service
from accounts.models import Organisation, Role, Token, User
from accounts.tokens import issue_token
from devices.models import Device
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.st430_16.writer import write_flm
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_in
from flm_export.models import Publication
from tests.devices.pki.factory import chain

TESTS = Service("the tests")
PASSWORD = "a long test password"


def organisation(slug, kind="exhibitor", **fields):
    return Organisation.objects.create(slug=slug, name=slug.title(), kind=kind, **fields)


def user(organisation, role=Role.OWNER):
    email = f"{role}@{organisation.slug}.example" if organisation else "operator@hub.example"
    return User.objects.create_user(
        email, PASSWORD, organisation=organisation, role=role, is_operator=not organisation
    )


def token(organisation, *, write=False, **fields):
    return issue_token(Token(organisation=organisation, name="tests", can_write=write, **fields), TESTS)


def api_client(organisation, *, write=False, **fields):
    return APIClient(headers={"Authorization": f"Bearer {token(organisation, write=write, **fields)}"})


@cache
def chain_of(type, serial):
    """The same chain whenever it is asked for."""
    return chain(f"{type} SPB.MODEL-{serial}")


def device_record(type="SM", serial="1001", *, chains=None, **fields):
    chains = [chain_of(type, serial)] if chains is None else chains
    usual = doc.Device(
        type=type,
        serial=serial,
        identifier=uuid.uuid5(uuid.NAMESPACE_URL, f"{type} {serial}").urn,
        manufacturer="Acme",
        model="Model",
        key_infos=tuple(doc.KeyInfo(certificates=each.ders) for each in chains),
    )
    return replace(usual, **fields)


def auditorium_record(name, *devices, **fields):
    return doc.Auditorium(name=str(name), suites=(doc.Suite(devices=devices),) if devices else (), **fields)


def facility_record(key="odeum", screens=2, **fields):
    """Screen n has the SM `KEY-Sn` and the projector `KEY-Pn`."""
    auditoriums = tuple(
        auditorium_record(
            n,
            device_record(
                "SM", f"{key}-S{n}", components=(doc.Component(description="Firmware", version="1.0"),)
            ),
            device_record("PR", f"{key}-P{n}", resolution="2K"),
            seating_capacity=100 + n,
            audio_formats=(doc.AudioFormat(name="51"),),
        )
        for n in range(1, screens + 1)
    )
    usual = doc.Facility(
        identifier=f"urn:x-facilityID:example.com:{key}",
        name=key.title(),
        circuit="Riverside",
        time_zone="Europe/Berlin",
        contacts=(doc.Contact(name="Booth", email="booth@example.com"),),
        addresses=(doc.Address(kind="physical", street="1 High Street", city="Köln", country="DE"),),
        delivery_methods=(
            doc.DeliveryMethod(
                purpose="kdm",
                emails=(doc.EmailDelivery(address="keys@example.com"),),
                networks=(doc.NetworkDelivery(url="ftp://booth:hunter2@ftp.example.com/keys"),),
            ),
        ),
        auditoriums=auditoriums,
    )
    return replace(usual, **fields)


def flm(record, issued=None):
    return write_flm(
        doc.Document(facility=record, message_id=uuid.uuid4().urn, issue_date=issued or timezone.now())
    )


def import_bytes(organisation, data, name="cinema.xml", **options):
    """The outcome of importing a file that holds one facility."""
    options = Options(actor=TESTS, organisation=organisation, **options)
    [outcome] = import_files(files_in(io.BytesIO(data), name), options)
    return outcome


def cinema(organisation, key="odeum", screens=2, **fields):
    outcome = import_bytes(organisation, flm(facility_record(key, screens, **fields)))
    assert outcome.ok, outcome.findings
    return Facility.objects.get(pk=outcome.id)


def security_manager(facility, auditorium="1"):
    return Device.objects.get(facility=facility, auditorium__name=auditorium, type="SM", retired_at=None)


def latest(facility):
    """The facility's latest revision."""
    return Publication.objects.get(pk=facility.pk).revision


def upload(data, name="file"):
    return SimpleUploadedFile(name, data.encode() if isinstance(data, str) else data)


def codes(findings):
    return {finding["code"] if isinstance(finding, dict) else finding.code for finding in findings}
