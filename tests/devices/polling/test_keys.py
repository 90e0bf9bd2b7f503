"""Which certificates a poll takes by itself, and which wait."""

from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.models import AuditEntry
from devices.certificates import set_certificates
from devices.models import BlockedCertificate, TrustedRoot
from devices.pki.chains import Chain
from devices.pki.issuing import random_public_key
from devices.polling.offers import Doubt
from facilities.changes import Source, changing
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.devices.pki.tampering import forged, spare_key
from tests.devices.polling.booth import thumbprint


def days(count):
    return timezone.now() + timedelta(days=count)


def same_key(name="SM SPB.OMB", issuer=None, **details):
    return (authority(issuer) if issuer else authority()).certify(spare_key().public_key(), name, **details)


def with_forged_leaf(genuine):
    return Chain((forged(genuine.ders[0]), *genuine.ders[1:]))


def assert_waits(booth, doubt, shown=None):
    held, revision = booth.held, booth.revision
    omb = booth.poll()
    assert (omb.pending_thumbprint, booth.doubt) == (thumbprint(shown or booth.unit.sm_chain), doubt)
    assert (booth.held, booth.revision) == (held, revision)
    assert omb.last_poll.ok and "omb-key-pending" in booth.codes


def assert_taken(booth):
    assert booth.poll().offer is None
    assert booth.recipient == booth.unit.sm_chain


def opt_in(exhibitor, booth):
    TrustedRoot.objects.create(certificate_id=booth.recipient.root.fingerprint)
    exhibitor.approves_trusted_keys = True
    exhibitor.save()


def test_a_renewal_is_taken_and_cannot_be_played_back(booth):
    old, signer = booth.recipient, booth.unit.log_signer_chain
    booth.show(same_key(not_after=days(5000)))
    assert_taken(booth)
    assert booth.held == {booth.unit.sm_chain, signer}
    booth.show(old)
    assert_waits(booth, Doubt.RETIRED)


DOUBTFUL_RENEWALS = {
    "older": (lambda: same_key(not_before=days(-500), not_after=days(500)), Doubt.OLDER),
    "sha-1": (lambda: same_key(hash="sha1"), Doubt.OLDER),
    "expired": (lambda: same_key(not_after=days(-2)), Doubt.FAULTY),
    "not yet valid": (lambda: same_key(not_before=days(2)), Doubt.FAULTY),
    "no SM role": (lambda: same_key("SPB.OMB"), Doubt.FAULTY),
    "bad signature": (lambda: with_forged_leaf(same_key()), Doubt.FAULTY),
    "another root": (lambda: same_key(issuer="new.example.com"), Doubt.OTHER_ROOT),
    "no root": (lambda: Chain(same_key(issuer="new.example.com").ders[:1]), Doubt.OTHER_ROOT),
}


@pytest.mark.parametrize("kind", DOUBTFUL_RENEWALS)
def test_a_doubtful_renewal_waits(booth, kind):
    make, doubt = DOUBTFUL_RENEWALS[kind]
    booth.show(make())
    assert_waits(booth, doubt)


def test_another_key_waits_with_its_log_signer_and_version(booth):
    booth.show(chain())
    booth.unit.set_log_signer(True)
    booth.unit.version = "9.9"
    assert_waits(booth, Doubt.OTHER_KEY)
    since = booth.omb.pending_since
    assert booth.poll().pending_since == since


def test_nothing_waits_once_the_known_key_is_back(booth):
    known = booth.unit.sm_chain
    booth.show(chain())
    booth.poll()
    booth.show(known)
    omb = booth.poll()
    assert (omb.pending_thumbprint, omb.pending_since, booth.codes) == ("", None, set())


@pytest.mark.parametrize("field", ["known_thumbprint", "identifier"])
def test_a_device_known_only_by_a_thumbprint_takes_no_other_key(new_booth, field):
    known = chain()
    if field == "identifier":
        booth = new_booth(identifier=known.leaf.public_key_thumbprint, identifier_type="CertThumbprint")
    else:
        booth = new_booth(known_thumbprint=thumbprint(known))
    assert_waits(booth, Doubt.OTHER_KEY)
    booth.show(known)
    assert_taken(booth)


def test_a_device_that_lost_its_certificate_has_no_first_one(booth):
    with changing(booth.cinema, factories.TESTS, Source.CODE):
        set_certificates(booth.device, [])
    booth.show(chain())
    assert_waits(booth, Doubt.OTHER_KEY)


def test_a_blocked_or_forged_first_certificate_waits(new_booth):
    booth = new_booth()
    BlockedCertificate.objects.create(
        thumbprint=booth.unit.sm_chain.leaf.public_key_thumbprint, reason="Stolen"
    )
    assert_waits(booth, Doubt.FAULTY)
    booth.show(with_forged_leaf(chain()))
    assert_waits(booth, Doubt.FAULTY)


def test_a_unit_with_several_leaves_keeps_them(new_booth):
    current, sha1, sms = same_key(), same_key(hash="sha1"), chain("SMS.OMB")
    booth = new_booth(current, sha1, sms)
    booth.unit.set_log_signer(False)
    for held in (current, sha1, sms):
        booth.show(held)
        assert booth.poll().offer is None
        assert (booth.recipient, booth.held) == (current, {current, sha1, sms})
    renewed = booth.show(same_key(not_after=days(5000)))
    assert_taken(booth)
    assert booth.held == {renewed, sha1, sms}


def test_a_held_leaf_of_another_key_becomes_the_recipient_only_by_approval(new_booth):
    recipient, sibling = chain(not_after=days(900)), chain(not_after=days(800))
    booth = new_booth(recipient, sibling)
    booth.show(sibling)
    assert_waits(booth, Doubt.OTHER_KEY)
    booth.approve()
    assert_taken(booth)
    assert recipient in booth.held


@pytest.mark.parametrize("name", ["SM.thief", "LS SM.thief", "SPB.thief"])
def test_a_supposed_log_signer_never_becomes_the_recipient(new_booth, name):
    booth = new_booth()
    booth.unit.log_signer_chain = chain(name, not_after=days(9000))
    assert_taken(booth)
    assert booth.held == {booth.unit.sm_chain}
    booth.show(chain())
    booth.poll()
    booth.approve()
    assert booth.held == {booth.unit.sm_chain}


def test_a_log_signer_does_not_outrank_a_leaf_without_the_sm_role(new_booth):
    booth = new_booth()
    booth.show(chain("SPB.OMB", not_after=days(200)))
    assert_taken(booth)


def test_another_log_signer_waits_even_through_a_poll_that_gives_none(booth):
    signer = booth.unit.log_signer_chain = authority().certify(random_public_key(), "LS.other")
    assert_waits(booth, Doubt.OTHER_KEY, signer)
    booth.unit.set_log_signer(False)
    assert_waits(booth, Doubt.OTHER_KEY, signer)
    booth.approve(signer)
    assert (booth.recipient, booth.held) == (booth.unit.sm_chain, {booth.unit.sm_chain, signer})


def test_an_owner_can_have_keys_under_a_trusted_root_approved(exhibitor, booth):
    old = booth.recipient
    opt_in(exhibitor, booth)
    booth.show(chain())
    booth.unit.set_log_signer(True)
    assert_taken(booth)
    assert booth.held == {booth.unit.sm_chain, booth.unit.log_signer_chain}
    assert f"{thumbprint(booth.unit.sm_chain)} automatically" in AuditEntry.objects.first().action
    booth.show(old)
    assert_waits(booth, Doubt.RETIRED)


def test_a_trusted_root_approves_nothing_unless_the_owner_opts_in(booth):
    TrustedRoot.objects.create(certificate_id=booth.recipient.root.fingerprint)
    booth.show(chain())
    assert_waits(booth, Doubt.OTHER_KEY)


def test_opting_in_approves_nothing_untrusted_faulty_or_rejected(exhibitor, booth):
    rejected = booth.show(chain())
    booth.poll()
    booth.reject()
    opt_in(exhibitor, booth)
    stranger = authority("new.example.com").certify(random_public_key(), "SM.1")
    posing = Chain((stranger.ders[0], *authority().chain.ders))
    for shown in (stranger, posing, chain(not_after=days(-2)), chain("SPB.1")):
        booth.show(shown)
        assert_waits(booth, Doubt.OTHER_KEY)
    booth.show(rejected)
    booth.poll()
    assert (booth.doubt, booth.codes) == (Doubt.REJECTED, {"omb-key-rejected"})
