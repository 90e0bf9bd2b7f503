import random
import re
import uuid
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from lxml import etree

from flm_export.formats import document as doc
from flm_export.formats.flms import read_any_flm
from flm_export.formats.flmx_writer import write_flmx
from flm_export.formats.st430_16 import read_flm
from flm_export.merging.flms import merge_flm
from flm_export.merging.matching.units import leaf_ders
from tests import factories
from tests.flm_export.formats.strategies import generate_flm

ISSUED = datetime(2026, 3, 5, 9, 30, 0, 123456, UTC)


def written(facility):
    return write_flmx(doc.Document(facility=facility, message_id=uuid.UUID(int=1).urn, issue_date=ISSUED))


def texts(data, name):
    return [each.text for each in etree.fromstring(data).iter(f"{{*}}{name}")]


def with_room(*devices, **fields):
    return factories.facility_record(auditoriums=(factories.auditorium_record(1, *devices, **fields),))


def keys_by_suite(facility):
    suites = (
        (room.name, [d for d in suite.devices if d.is_active])
        for room in facility.auditoriums
        for suite in room.suites
    )
    return [(name, keys) for name, devices in suites if (keys := set().union(*map(leaf_ders, devices)))]


def test_it_reads_back_with_nothing_to_mend():
    cinema = factories.facility_record()
    reading = read_any_flm(written(cinema))
    back = reading.document.facility
    assert (reading.format, reading.findings) == (doc.Format.FLMX, ())
    assert [room.suites for room in back.auditoriums] == [room.suites for room in cinema.auditoriums]
    assert (back.addresses, back.contacts, back.time_zone) == (
        cinema.addresses,
        cinema.contacts,
        "Europe/Berlin",
    )
    assert [len(method.emails + method.networks) for method in back.delivery_methods] == [1, 1]


def test_what_the_client_needs():
    block = factories.device_record(install_date="2020-02-03Z", vpf_start_date="2021-01-01+02:00")
    light = {
        "digital_3d_active": True,
        "screen_luminance": "16.5",
        "screen_luminance_units": "candela-per-square-metre",
    }
    data = written(with_room(block, masking="SideTop", aspect_ratio="1.90", **light))
    assert texts(data, "IssueDate") == ["2026-03-05T09:30:00+00:00"]
    assert texts(data, "InstallDate") == ["2020-02-03T00:00:00+00:00"]
    assert texts(data, "VPFStartDate") == ["2021-01-01"]
    assert texts(data, "ScreenLuminance") == ["5"]
    assert texts(data, "AdjustableScreenMask") + texts(data, "ScreenAspectRatio") == ["Both", "Other"]
    assert len(texts(data, "X509Data")) == len(texts(data, "X509Certificate")) == 3
    assert texts(data, "X509SubjectName") == [
        c.subject for c in factories.chain_of("SM", "1001").certificates
    ]
    assert b"Stands in: Supports35MM" in data


@pytest.mark.parametrize(
    "identifier", ["https://example.com/odeum", "odeum:1", "urn:odeum1:", "urn:x-flmhub:odeum"]
)
def test_an_id_gets_two_colons_and_loses_them_again(identifier):
    data = written(factories.facility_record(identifier=identifier))
    assert texts(data, "FacilityID")[0].split(":", 2)[2] == identifier
    assert read_any_flm(data).document.facility.identifier == identifier


@pytest.mark.parametrize("addresses", [(), (doc.Address(kind="physical", city="Prizren", country="XK"),)])
def test_a_required_address_stands_in_and_is_not_believed(addresses):
    data = written(factories.facility_record(addresses=addresses))
    assert texts(data, "Country") == ["AQ"]
    assert b"Stands in: the address" in data
    assert read_any_flm(data).document.facility.addresses == ()


@pytest.mark.parametrize("day", ["12000-01-01", "-0044-03-15"])
def test_a_date_that_clients_cannot_read_is_named_as_left_out(day):
    data = written(with_room(factories.device_record(install_date=day, vpf_start_date=day)))
    assert texts(data, "InstallDate") + texts(data, "VPFStartDate") == []
    assert b"Left out: dates outside the years 1 to 9999." in data


def test_a_chosen_recipient_has_no_rival():
    chains = [factories.chain_of("SM", "1"), factories.chain_of("SM", "2")]
    block = factories.device_record(chains=chains, chosen_recipient=chains[1].leaf.certificate_thumbprint)
    assert keys_by_suite(read_any_flm(written(with_room(block))).document.facility) == [
        ("1", {chains[1].ders[0]})
    ]


def test_a_changed_screen_is_news_and_the_rest_is_kept():
    cinema = factories.facility_record(devices=(factories.device_record("TMS", chains=[]),))
    swapped = factories.auditorium_record(2, factories.device_record("SM", "new"))
    sent = replace(cinema, auditoriums=(cinema.auditoriums[0], swapped))
    merged, _ = merge_flm(cinema, read_any_flm(written(sent)), ISSUED, keeps_keys=False)
    assert merged == replace(sent, auditoriums=(cinema.auditoriums[0], replace(swapped, **_kept(cinema))))


def _kept(cinema):
    return {name: getattr(cinema.auditoriums[1], name) for name in ("seating_capacity", "audio_formats")}


@pytest.mark.parametrize("seed", range(12))
def test_any_cinema_keeps_its_keys_and_is_unchanged_by_its_own_flmx(seed):
    cinema = read_flm(generate_flm(random.Random(seed))).document.facility
    data = written(cinema)
    assert not re.search(rb"<(\w+:)?\w*Extensions|FLMPartial", data)
    reading = read_any_flm(data)
    assert keys_by_suite(reading.document.facility) == keys_by_suite(cinema)
    assert merge_flm(cinema, reading, ISSUED, keeps_keys=True)[0] == cinema
