from contextlib import contextmanager

from devices.keyring import store_certificates
from devices.models import BlockedCertificate, TrustedRoot
from devices.pki.chains import Chain
from devices.pki.issuing import random_public_key
from devices.signals import blocks_changed
from tests import factories
from tests.calls import results
from tests.devices.pki.factory import authority
from tests.factories import auditorium_record, device_record


def maker():
    """An authority of which the hub knows nothing until a test tells it."""
    return authority("maker.example")


def certified(serial, members=3):
    return Chain(maker().certify(random_public_key(), f"SM SPB.MODEL-{serial}").ders[:members])


def cinema_of(exhibitor, key, *chains):
    """Screen n has the nth chain, or with None no certificate."""
    blocks = [
        device_record(serial=f"{key}{n}", chains=[each] if each else []) for n, each in enumerate(chains, 1)
    ]
    screens = tuple(auditorium_record(n, block) for n, block in enumerate(blocks, 1))
    return factories.cinema(exhibitor, key, 0, auditoriums=screens)


def block(thumbprint):
    return BlockedCertificate.objects.create(thumbprint=thumbprint, reason="Stolen")


def trust(root):
    store_certificates([root.der])
    TrustedRoot.objects.create(certificate_id=root.fingerprint)


def verdicts(client, facility):
    """For each screen, whether it is ready and its findings of trust. The filter must agree."""
    targets = results(client, "kdm-targets", facility_id=facility.identifier)
    for ready in (True, False):
        found = results(client, "kdm-targets", facility_id=facility.identifier, ready=str(ready).lower())
        assert found == [target for target in targets if target["ready"] is ready]
    of_trust = {"certificate-blocked", "root-not-trusted", "chain-incomplete"}
    return [
        (target["ready"], factories.codes(target["findings"]) & of_trust)
        for target in sorted(targets, key=lambda target: target["auditorium"])
    ]


@contextmanager
def announcements():
    heard = []

    def listen(facilities, **kwargs):
        heard.append(facilities)

    blocks_changed.connect(listen)
    try:
        yield heard
    finally:
        blocks_changed.disconnect(listen)
