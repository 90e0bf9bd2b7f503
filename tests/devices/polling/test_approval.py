import pytest
from django.core.exceptions import ValidationError

from accounts.models import AuditEntry
from devices.certificates import upload_certificates
from devices.models import BlockedCertificate
from devices.pki.files import read_certificates
from devices.polling.addresses import set_address
from facilities.changes import Source
from flmcore.findings import Refused
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.devices.polling.booth import thumbprint


@pytest.fixture
def swapped(booth):
    booth.old = booth.recipient
    booth.show(chain(f"SM SPB.{booth.unit.serial}"))
    booth.unit.set_log_signer(True)
    booth.unit.version = "2.0"
    assert booth.poll().pending_thumbprint
    return booth


def test_approval_takes_all_that_waited_and_keeps_the_old_in_history(swapped):
    swapped.approve()
    assert swapped.held == {swapped.unit.sm_chain, swapped.unit.log_signer_chain}
    assert swapped.device.components.get().version == "2.0"
    assert swapped.old in [row.chain for row in swapped.device.certificates.exclude(retired_at=None)]
    assert f"Approved the certificate {thumbprint(swapped.recipient)}" in AuditEntry.objects.first().action
    revision = swapped.revision
    assert (swapped.poll().offer, swapped.codes, swapped.revision) == (None, set(), revision)


def test_a_key_that_changed_after_it_was_seen_is_not_approved(swapped):
    seen = swapped.unit.sm_chain
    swapped.show(chain())
    swapped.poll()
    with pytest.raises(ValidationError, match="not the one that waits"):
        swapped.approve(seen)
    assert swapped.recipient == swapped.old


def test_the_log_signer_that_was_seen_is_the_one_approved(swapped):
    seen = swapped.unit.log_signer_chain
    swapped.unit.set_log_signer(True)
    swapped.poll()
    swapped.approve()
    assert swapped.held == {swapped.unit.sm_chain, seen}


def test_a_certificate_blocked_while_it_waited_is_not_approved(swapped):
    BlockedCertificate.objects.create(thumbprint=swapped.omb.pending_thumbprint, reason="Stolen")
    with pytest.raises(Refused, match="Stolen"):
        swapped.approve()
    assert swapped.recipient == swapped.old


def test_a_retired_device_takes_no_approval(swapped):
    swapped.device.retire()
    with pytest.raises(ValidationError, match="retired"):
        swapped.approve()


def test_a_rejected_key_stays_visible_and_never_waits_again(swapped):
    rejected = swapped.unit.sm_chain
    swapped.reject()
    assert f"Rejected the certificate {thumbprint(rejected)}" in AuditEntry.objects.first().action
    with pytest.raises(ValidationError):
        swapped.approve()
    swapped.show(chain())
    assert swapped.poll().pending_thumbprint
    for shown in (rejected, authority().certify(rejected.leaf.rsa_key.public_key(), "SM.anew")):
        swapped.show(shown)
        assert (swapped.poll().pending_thumbprint, swapped.codes) == ("", {"omb-key-rejected"})
    assert swapped.recipient == swapped.old


def test_rejecting_a_doubtful_renewal_does_not_stop_a_sound_one(booth):
    key = booth.recipient.leaf.rsa_key.public_key()
    booth.show(authority("new.example.com").certify(key, "SM.1"))
    booth.poll()
    booth.reject()
    sound = booth.show(authority().certify(key, "SM.1"))
    assert (booth.poll().offer, booth.recipient) == (None, sound)


def test_uploading_the_pending_certificate_settles_it(swapped):
    file = read_certificates(factories.upload(swapped.unit.sm_chain.pem))
    upload_certificates(swapped.device, file, factories.TESTS, Source.ADMIN)
    assert swapped.codes == set()


def test_a_new_address_withdraws_what_the_old_one_showed(swapped):
    omb = set_address(swapped.device, "127.0.0.2", 4000, factories.TESTS)
    assert (omb.pending_thumbprint, omb.last_poll) == ("", None)
    assert f"127.0.0.2:4000, polled every 15 min over st430-17 (before: 127.0.0.1:{swapped.unit.port}" in (
        AuditEntry.objects.first().action
    )
    with pytest.raises(ValidationError):
        swapped.approve()


@pytest.mark.parametrize(("typed", "expected"), [("3003", "7007"), ("Rack 3", "Rack 3")])
def test_the_serial_follows_the_unit_unless_it_was_not_the_old_certificates(new_booth, typed, expected):
    booth = new_booth(chain("SM SPB.IMB-3003"))
    booth.device.serial = typed
    booth.device.save()
    booth.show(chain("SM SPB.IMB-7007"))
    booth.poll()
    booth.approve()
    booth.device.refresh_from_db()
    assert booth.device.serial == expected
    assert ("serial-not-in-certificate" in booth.codes) == (typed == expected)
