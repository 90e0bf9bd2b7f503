import io

import pytest

from devices.models import BlockedCertificate
from devices.pki.chains import Chain
from devices.pki.issuing import sign
from facilities.archive import archive
from facilities.changes import Source, changing
from flm_export.formats.kdm import ASSUME_TRUST
from kdms.checks.checking import check_upload
from tests import factories
from tests.devices.pki.factory import authority
from tests.factories import TESTS, auditorium_record, chain_of, codes, device_record
from tests.flm_export.formats.older_files import changed
from tests.kdms.checks.files import in_days, kdm, zipped

SM, PROJECTOR = chain_of("SM", "1001"), chain_of("PR", "P")
OWN, LISTED = SM.leaf.certificate_thumbprint, PROJECTOR.leaf.certificate_thumbprint
KNOWN, STRANGER = "A" * 27 + "=", "Q" * 27 + "="


def check(data):
    [result] = check_upload(io.BytesIO(data), "kdm.xml", TESTS)
    return result


def verdict(data):
    result = check(data)
    return result.match, codes(result.findings)


def screen(organisation, *devices, **fields):
    return factories.cinema(organisation, auditoriums=(auditorium_record("7", *devices),), **fields)


@pytest.mark.parametrize(
    ("devices", "expected", "found"),
    [
        ([ASSUME_TRUST], "assumes-trust", set()),
        ([LISTED, KNOWN], "fits", set()),
        ([OWN, LISTED, KNOWN], "fits", set()),
        ([LISTED], "differs", {"kdm-device-missing"}),
        ([LISTED, KNOWN, STRANGER], "differs", {"kdm-device-unknown"}),
        ([ASSUME_TRUST, OWN], "differs", {"kdm-trust-and-devices", "kdm-device-missing"}),
    ],
)
def test_the_device_list_against_the_suite(exhibitor, devices, expected, found):
    screen(
        exhibitor,
        device_record(),
        device_record("PR", "P"),
        device_record("LD", "L", chains=[], known_thumbprint=KNOWN),
        device_record("PR", "away", is_active=False),
        device_record("TAS", "plain", chains=[]),
    )
    result = check(kdm(SM, devices=devices))
    assert (result.match, result.device_list, codes(result.findings)) == ("current", expected, found)


def test_a_replaced_certificate_a_retired_device_and_an_archived_cinema(exhibitor):
    renewed, swapped = chain_of("SM", "renewed"), chain_of("SM", "2002")
    screen(exhibitor, device_record())
    screen(exhibitor, device_record(chains=[renewed]))
    cinema = screen(exhibitor, device_record("SM", "2002"))
    assert verdict(kdm(swapped)) == ("current", set())
    with changing(cinema, TESTS, Source.ADMIN):
        archive(cinema)
    for chain, word in ((SM, "replaced"), (renewed, "retired"), (swapped, "archived")):
        result = check(kdm(chain))
        assert (result.match, result.ok, result.device.auditorium.name) == ("retired", False, "7")
        assert word in result.findings[0].message


def test_a_unit_that_moved_is_found_where_it_is_now(exhibitor):
    screen(exhibitor, device_record())
    new_home = screen(exhibitor, device_record(), key="rex")
    assert verdict(kdm(SM)) == ("current", {"kdm-recipient-repeated"})
    screen(exhibitor, device_record("SM", "2002"))
    assert (check(kdm(SM)).device.facility, check(kdm(SM)).findings) == (new_home, [])


def test_how_the_device_stands(exhibitor):
    spare, other = chain_of("SM", "spare"), chain_of("SMS", "1001")
    devices = (device_record(chains=[SM, other], is_active=False), device_record("PR", "P"))
    screen(exhibitor, *devices, unassigned_devices=(device_record("SM", "spare"),))
    BlockedCertificate.objects.create(thumbprint=LISTED, reason="Stolen")
    assert verdict(kdm(SM)) == ("current", {"kdm-device-out-of-service"})
    assert verdict(kdm(other)) == ("current", {"kdm-device-out-of-service", "kdm-not-for-sm"})
    assert verdict(kdm(spare)) == ("current", {"kdm-device-unplaced"})
    assert verdict(kdm(PROJECTOR)) == ("current", {"kdm-not-for-sm", "certificate-blocked"})


def test_the_window(exhibitor):
    screen(exhibitor, device_record())
    for opens, closes, found in (
        (in_days(-0.5), in_days(-0.2), {"kdm-expired"}),
        (in_days(1), in_days(2), {"kdm-not-yet-valid"}),
        (in_days(2), in_days(1), {"kdm-window-empty"}),
        (in_days(-9), None, {"kdm-outside-certificate"}),
        (None, "9999-12-31T23:59:59-08:00", {"kdm-outside-certificate", "kdm-outside-signer"}),
        (None, in_days(9)[:19], {"kdm-time-without-offset"}),
    ):
        assert verdict(kdm(SM, opens=opens, closes=closes)) == ("current", found)


@pytest.mark.parametrize(("offset", "local"), [("-03:30", "08:30:00-03:30"), (None, "12:00:00+00:00")])
def test_a_cinema_with_no_zone(exhibitor, offset, local):
    screen(exhibitor, device_record(), time_zone=None, utc_offset=offset)
    result = check(kdm(SM, opens="2030-01-01T13:00:00+01:00"))
    assert result.not_before_local.isoformat() == f"2030-01-01T{local}"
    assert "no-time-zone" in codes(result.findings)


def test_the_recipient_is_its_issuer_and_serial(exhibitor):
    screen(exhibitor, device_record())
    serial, issuer = f">{SM.leaf.serial_number}<", SM.leaf.issuer
    assert (
        check(kdm(SM, (issuer, issuer.replace(",CN=", ", cn=")), (serial, f">00{serial[1:]}"))).match
        == "current"
    )
    assert verdict(kdm(SM, (serial, ">5<"))) == ("none", {"kdm-recipient-unknown", "kdm-other-certificate"})
    assert check(kdm(SM, (issuer, issuer.replace(".issuer", ".other")))).match == "none"


def test_a_certificate_with_a_wrong_dn_qualifier_is_found(exhibitor):
    body = SM.leaf.signed_bytes.replace(SM.leaf.public_key_thumbprint.encode(), KNOWN.encode())
    odd = Chain((sign(body, authority().key), *SM.ders[1:]))
    screen(exhibitor, device_record(chains=[odd]))
    assert KNOWN in odd.leaf.subject
    assert verdict(kdm(odd)) == ("current", set())


def test_a_kdm_that_was_changed_is_still_placed(exhibitor):
    screen(exhibitor, device_record())
    assert verdict(changed(kdm(SM), ("Été", "Hiver"))) == ("current", {"signature-invalid"})


def test_a_zip_costs_no_query_for_each_kdm(exhibitor, django_assert_max_num_queries):
    factories.cinema(exhibitor, screens=12)
    data = zipped({f"{n}.xml": kdm(chain_of("SM", f"odeum-S{n}"), devices=[OWN]) for n in range(1, 13)})
    with django_assert_max_num_queries(7):
        checks = check_upload(io.BytesIO(data), "all.zip", TESTS)
    assert all(each.file == f"{each.device.auditorium.name}.xml" for each in checks)
