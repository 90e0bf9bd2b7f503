import base64

import pytest

from devices.certificates import current_certificates, recipient_certificate
from devices.models import Certificate, Device
from devices.pki.certificates import to_pem
from devices.pki.chains import Chain
from facilities.models import Facility
from flm_export.models import Publication
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.factories import auditorium_record, chain_of, codes, device_record, security_manager
from tests.flm_export.importing.support import PRIVATE_KEY, outcome_of, outcomes_of, zipped

SHEET = "Cinema,Screen,Type,Serial\nRex,1,SM,001001\nRex,1,PR,1001\n"


def with_devices(organisation, *devices, key="odeum"):
    auditoriums = tuple(auditorium_record(number, device) for number, device in enumerate(devices, 1))
    return factories.cinema(organisation, key, 0, auditoriums=auditoriums)


def bare(serial, type="SM", **fields):
    return device_record(type, serial, chains=[], **fields)


def held(device):
    certificate = recipient_certificate(device)
    return certificate and certificate.chain


def test_a_sheet_and_its_certificates_are_previewed_and_go_in_as_one_change(exhibitor):
    block, projector = chain_of("SM", "1001"), chain_of("PR", "1001")
    makers = zipped({"leaf.der": block.ders[0], "issuer.pem": to_pem(block.ders[1])})
    files = {"a/maker.zip": makers, "root.pem": to_pem(block.ders[2]), "9999.pem": projector.leaf.pem}
    data = zipped(files | {"z.csv": SHEET})

    assert outcome_of(exhibitor, data, dry_run=True).status == "created"
    assert not (Facility.objects.exists() or Certificate.objects.exists())
    assert outcome_of(exhibitor, data).revision == 1
    assert {device.type: held(device) for device in Device.objects.all()} == {"SM": block, "PR": projector}
    assert outcome_of(exhibitor, data).status == "unchanged"


def test_a_bad_sheet_keeps_out_the_certificates_of_its_cinema(exhibitor):
    cinema = with_devices(exhibitor, bare("1001"))
    data = zipped({"a.csv": "Cinema,Screen,Seats\nOdeum,1,many\n", "b.pem": chain_of("SM", "1001").pem})
    assert outcome_of(exhibitor, data).status == "refused"
    assert held(security_manager(cinema)) is None


def test_a_preview_sees_the_devices_of_an_flm_beside_them(exhibitor):
    record = factories.facility_record(screens=0, auditoriums=(auditorium_record(1, bare("1001")),))
    data = zipped({"a.pem": chain_of("SM", "1001").pem, "b.xml": factories.flm(record)})
    for dry_run in (True, False):
        outcomes = outcomes_of(exhibitor, data, dry_run=dry_run)
        assert [(outcome.ok, outcome.name) for outcome in outcomes] == [(True, "Odeum")] * 2


def test_a_change_of_key_is_previewed_and_the_identifier_follows(exhibitor):
    old, new = chain_of("SM", "1001"), chain("SM.IMB-1001")
    block = device_record(identifier=old.leaf.public_key_thumbprint, identifier_type="CertThumbprint")
    cinema = with_devices(exhibitor, block)
    device, last_flm = security_manager(cinema), Publication.objects.get().last_import_issued_at
    device.model = "Edited by hand"
    device.save()

    preview = outcome_of(exhibitor, new.pem, dry_run=True)
    assert "key and certificate" in [each.what for each in preview.differences if each.affects_keys]
    assert held(device) == old

    assert outcome_of(exhibitor, new.pem).status == "updated"
    device.refresh_from_db()
    assert (held(device), device.identifier) == (new, new.leaf.public_key_thumbprint)
    assert device.certificates.exclude(retired_at=None).get().chain == old
    assert Publication.objects.get().last_import_issued_at == last_flm


def test_certificates_beside_an_undated_sheet_do_not_conflict_with_a_device_added_by_hand(exhibitor, cinema):
    Device.objects.create(suite=security_manager(cinema).suite, type="LD", serial="77")
    data = zipped({"a.csv": "Cinema,Screen,Seats\nOdeum,1,50\n", "b.pem": chain("LD.X-77").pem})
    assert outcome_of(exhibitor, data).status == "updated"


def test_a_key_finds_its_device_whatever_the_name(exhibitor):
    nameless = chain("SM.default")
    cinema = with_devices(exhibitor, device_record(serial="X", chains=[nameless]))
    renewed = authority().certify(nameless.leaf.rsa_key.public_key(), "SM.renewed")
    assert outcome_of(exhibitor, renewed.pem).status == "updated"
    assert held(security_manager(cinema)) == renewed


def test_the_leaves_of_one_unit_are_pooled_and_a_log_signer_only_adds(exhibitor):
    device = security_manager(with_devices(exhibitor, bare("1001")))
    smpte, interop, sms = chain("SM.IMS-1001"), chain("SM.IMS-1001", hash="sha1"), chain("SMS.IMS-1001")
    assert outcome_of(exhibitor, zipped({"a": sms.pem, "b": interop.pem, "c": smpte.pem})).ok
    assert outcome_of(exhibitor, chain("LS.IMS-1001").pem).ok
    assert (held(device), len(current_certificates(device))) == (smpte, 4)


def test_issuers_alone_complete_the_chains_on_file(exhibitor):
    whole = chain_of("SM", "1001")
    cinema = with_devices(exhibitor, device_record(chains=[Chain(whole.ders[:1])]))
    issuers = Chain(whole.ders[1:]).pem
    assert outcome_of(exhibitor, issuers).status == "updated"
    assert held(security_manager(cinema)) == whole
    assert codes(outcome_of(exhibitor, issuers).findings) == {"certificate-unmatched"}


@pytest.mark.parametrize(
    ("devices", "names", "code"),
    [
        ([bare("11001"), bare("10010"), bare("100")], ["SM.IMB-1001"], "certificate-unmatched"),
        ([bare("1001", "PR")], ["SM.IMB-1001"], "certificate-unmatched"),
        ([bare("1001")], ["PR.DLP-1001"], "certificate-unmatched"),
        ([bare("1001", manufacturer="GDC")], ["SM.Dolby-IMS-1001"], "certificate-unmatched"),
        ([bare("1001", manufacturer="NEC")], ["SM.Dolby-IMS-1001"], "certificate-unmatched"),
        ([bare("SA2100")], ["SM.A90002.SA2100.GDC-TECH.COM"], "certificate-unmatched"),
        ([bare("150", model="CAT745")], ["SM.Dolby-CAT745-00000150"], "certificate-unmatched"),
        ([bare("336", model="DSS200")], ["SM.Dolby-CAT745-00000150"], "certificate-unmatched"),
        ([bare("511733", model="IMS3000")], ["SM.Dolby256-CAT862-0007cef5"], "certificate-unmatched"),
        ([bare("150", model="DSP100")], ["SM.Dolby256-DSP100-00000150"], "certificate-unmatched"),
        ([bare("54", model="QXI"), bare("54")], ["SM.QXPD-00054-10-14.QUBE.IN"], "certificate-unmatched"),
        ([bare("9730000001")], ["SM.Barco.ICMP.9730000001"], "certificate-unmatched"),
        ([device_record(chains=[chain("SM.QXI-1001.QUBE")])], ["SM.Dolby-IMS-1001"], "certificate-unmatched"),
        (
            [bare("54", model="QXI")],
            ["SM.QXI-00054-10-14.QUBE.IN", "LS.QXI-00054-11-15.QUBE.IN"],
            "certificate-ambiguous",
        ),
        ([bare("1001"), bare("01001")], ["SM.IMB-1001"], "certificate-ambiguous"),
        ([bare("1001")], ["SM.IMB-1001", "SM.DCP2000-1001"], "certificate-ambiguous"),
    ],
)
def test_what_is_not_sure_is_listed_and_never_guessed(exhibitor, devices, names, code):
    cinema = with_devices(exhibitor, *devices)
    outcomes = outcomes_of(
        exhibitor, zipped({f"{n}/100.pem": chain(name).pem for n, name in enumerate(names)})
    )
    assert [(o.status, codes(o.findings)) for o in outcomes] == [("refused", {code})] * len(names)
    assert cinema.revisions.count() == 1


@pytest.mark.parametrize(
    ("name", "device"),
    [
        ("SM.A90002.SA2100.SERVERS.PRODUCTS.CA.GDC-TECH.COM", bare("a90002")),
        ("SM.Dolby-CAT745-0000232B", bare("H0009003")),
        ("SM.Dolby-CAT745-0000232c", bare("9004", model="CAT 745")),
        ("SM.QXPD-00054-10-14.QUBE.IN", bare("54", model="QXPD")),
        ("SM.Barco.ICMP.9730000001", bare("9730000001", manufacturer="Barco")),
        ("RMB SPB MDE FMA.Dolby-CP850-F1234567", bare("F1234567")),
    ],
)
def test_each_makers_name_finds_its_label(exhibitor, name, device):
    cinema, made = with_devices(exhibitor, device), chain(name)
    assert outcome_of(exhibitor, made.pem).status == "updated"
    assert held(security_manager(cinema)) == made


def test_a_key_and_a_serial_that_point_apart_are_ambiguous(exhibitor):
    with_devices(exhibitor, device_record(serial="5", chains=[chain_of("SM", "1001")]), bare("1001"))
    assert codes(outcome_of(exhibitor, chain_of("SM", "1001").pem).findings) == {"certificate-ambiguous"}


def test_another_organisations_devices_are_neither_matched_nor_named(exhibitor, rival):
    with_devices(rival, device_record())
    [finding] = outcome_of(exhibitor, chain_of("SM", "1001").pem).findings
    assert (finding.code, "Odeum" in finding.message) == ("certificate-unmatched", False)


def test_a_private_key_is_reported_and_neither_stored_nor_shown(exhibitor):
    with_devices(exhibitor, bare("1001"))
    outcomes = outcomes_of(
        exhibitor, zipped({"a": PRIVATE_KEY + chain_of("SM", "1001").pem, "b": PRIVATE_KEY})
    )
    assert [(o.ok, "private-key-ignored" in codes(o.findings)) for o in outcomes] == [
        (False, True),
        (True, True),
    ]
    stored = [base64.b64encode(der) for der in Certificate.objects.values_list("der", flat=True)]
    assert PRIVATE_KEY.splitlines()[1] not in repr([stored, outcomes])


@pytest.mark.samples
def test_the_vendors_downloads_find_their_devices(exhibitor, samples):
    cinema = with_devices(exhibitor, bare("208711"), bare("511733"), bare("QCPD-10048-12-09"))
    files = {path.name: path.read_bytes() for path in (samples / "vendor-downloads").iterdir()}
    assert outcome_of(exhibitor, zipped(files)).status == "updated"
    chains = [held(security_manager(cinema, name)) for name in "123"]
    assert [each.leaf.certificate_thumbprint for each in chains] == [
        "9/T17NAwICoMVtiB/o5agIgsejo=",
        "ln++osZTXa4+9sZJbM5O214fMp4=",
        "kmHqtdCNXe4Fci91rryOHM/eK0o=",
    ]
    assert (len(chains[0].ders), chains[1].is_complete) == (5, True)
    assert outcome_of(exhibitor, zipped(files)).status == "unchanged"
