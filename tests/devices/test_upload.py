from datetime import timedelta

import pytest
from cryptography.hazmat.primitives import serialization
from django.contrib.messages import get_messages
from django.urls import reverse
from django.utils import timezone

from devices.certificates import current_certificates
from devices.models import Certificate
from devices.pki.certificates import to_pem
from devices.pki.issuing import Authority, random_public_key
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.factories import codes, latest, upload
from tests.forms import saved, submit, values_of


@pytest.fixture
def block(cinema):
    return factories.security_manager(cinema)


@pytest.fixture
def send(writer, block):
    def send(data, status=201):
        response = writer.post(f"/api/v1/devices/{block.pk}/certificates/", {"file": upload(data)})
        assert response.status_code == status, response.content
        return response.json()

    return send


def leaves(device):
    return [row.certificate.common_name for row in current_certificates(device)]


def test_the_old_certificate_stays_in_history(send, block, writer):
    new = chain("SM.NEW-1")
    assert send(new.pem)["certificate_thumbprint"] == new.leaf.certificate_thumbprint
    history = writer.get(f"/api/v1/devices/{block.pk}/certificates/").json()["results"]
    assert [(row["roles"], bool(row["retired_at"])) for row in history] == [
        (["SM", "SPB"], True),
        (["SM"], False),
    ]
    assert latest(block.facility).rekeyed_auditoriums == ["1"]


def test_the_same_certificate_again_is_no_change(send, block):
    send(factories.chain_of("SM", block.serial).pem)
    assert (block.certificates.count(), latest(block.facility).number) == (1, 1)


def test_a_lone_leaf_is_completed_by_signature_and_never_by_name(send):
    assert send(chain().leaf.pem)["chain_complete"]
    namesake = Authority.create("ca.example.com").certify(random_public_key(), "SM.FORGED-1")
    answer = send(namesake.leaf.pem)
    assert (answer["chain_complete"], codes(answer["findings"])) == (False, {"chain-incomplete"})


def test_missing_issuers_complete_the_leaf_instead_of_replacing_it(send):
    whole = authority("other.example").certify(random_public_key(), "SM.LONE-1")
    send(whole.leaf.pem)
    answer = send("".join(map(to_pem, whole.ders[1:])))
    assert (answer["pem"], answer["chain_complete"]) == (whole.leaf.pem, True)


def test_a_log_signer_joins_the_recipient_and_leaves_with_its_key(send, block):
    send(chain("LS.MODEL-1").pem)
    assert leaves(block) == ["SM SPB.MODEL-odeum-S1", "LS.MODEL-1"]
    assert not latest(block.facility).recipients_changed
    send(chain("SM.OTHER-1").pem)
    assert leaves(block) == ["SM.OTHER-1"]


def test_a_private_key_is_never_stored_or_logged(send, block, caplog):
    identity = authority().identity("SM.KEYED-1")
    answer = send(identity.to_pem())
    assert "private-key-ignored" in codes(answer["findings"])
    prime = identity.key.private_numbers().p.to_bytes(128, "big")
    assert not any(prime in bytes(der) for der in Certificate.objects.values_list("der", flat=True))
    secret_line = identity.to_pem().splitlines()[10]
    assert secret_line not in latest(block.facility).xml + caplog.text.encode() + str(answer).encode()


def test_a_private_key_inside_an_flm_is_dropped(exhibitor):
    key = authority().key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    leaky = factories.device_record(key_infos=(factories.doc.KeyInfo(certificates=(*chain().ders, key)),))
    record = factories.facility_record(auditoriums=(factories.auditorium_record(1, leaky),))
    outcome = factories.import_bytes(exhibitor, factories.flm(record))
    assert "private-key-ignored" in codes(outcome.findings)
    assert Certificate.objects.count() == 3


@pytest.mark.parametrize("data", [b"", b"%PDF-1.4", b"hello"])
def test_a_file_with_no_certificate_changes_nothing(send, block, data):
    assert send(data, 400)["findings"]
    assert latest(block.facility).number == 1


def test_a_person_can_choose_another_leaf_and_the_choice_travels(send, block, editor, signed_in, rival):
    old_style = chain("SM.TWO-1", hash="sha1")
    send(chain("SM.TWO-1").pem + old_style.pem)
    held = block.certificates.get(certificate=old_style.leaf.fingerprint)
    assert not held.is_recipient
    saved(submit(signed_in(editor), reverse("admin:devices_device_choose", args=[block.pk, held.pk])))

    assert latest(block.facility).recipients_changed
    copy = factories.import_bytes(rival, latest(block.facility).xml.replace(b":odeum<", b":copy<"))
    twin = factories.security_manager(copy.id)
    assert twin.certificates.get(is_recipient=True).certificate_id == old_style.leaf.fingerprint


def test_another_units_certificate_is_a_warning_until_the_serial_is_corrected(send, block, writer):
    def suite_codes():
        return codes(
            writer.get(f"/api/v1/kdm-targets/?serial={block.serial}").json()["results"][0]["findings"]
        )

    [finding] = send(chain("SM SPB.IMB-208711").pem)["findings"]
    assert finding["code"] == "serial-not-in-certificate"
    assert "208711" in finding["message"] and block.serial in finding["message"]
    assert suite_codes() == {"serial-not-in-certificate"}
    block.refresh_from_db()
    block.serial = "0208711"
    block.save()
    assert suite_codes() == set()


@pytest.mark.parametrize("page", ["upload", "replace", "add"])
def test_the_browser_tells_at_once_what_is_wrong_with_a_certificate(page, cinema, block, editor, signed_in):
    expired = chain("SM SPB.IMB-208711", not_after=timezone.now() - timedelta(days=1))
    url, values = {
        "upload": (admin_url(block, "upload"), {}),
        "replace": (reverse("admin:replace_media_block", args=[block.suite_id]), {"serial": "77"}),
        "add": (reverse("admin:add_screen", args=[cinema.pk]), {"name": "9", "serial": "77"}),
    }[page]
    client = signed_in(editor)
    question = submit(client, url, file=upload(expired.pem), **values)
    response = saved(submit(client, url, values_of(question), answer="keep"))
    said = " ".join(map(str, get_messages(response.wsgi_request)))
    assert "expired" in said and "the serial 208711" in said
