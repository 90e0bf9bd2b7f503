"""One screen, with a simulated OMB as its media block."""

import uuid
from functools import cache

from django.db.models import Q

from devices.models import Omb
from devices.models.omb import AT_ONCE
from devices.omb.tls import client_context
from devices.pki.issuing import Identity
from devices.polling import claims, history, learning, wire
from devices.polling.addresses import set_address
from devices.polling.approval import approve, reject
from devices.polling.offers import Offer
from devices.polling.sweep import sweep
from devices.readiness import assess
from facilities.changes import Source
from tests import factories
from tests.devices.pki.factory import authority
from tests.devices.pki.tampering import spare_key


@cache
def context():
    return client_context(Booth.identity())


def thumbprint(chain):
    return chain.leaf.certificate_thumbprint


def finish(*results):
    return history.record(learning.learn(results))


class Booth:
    def __init__(self, exhibitor, unit, chains, **fields):
        block = factories.device_record(serial=unit.serial, chains=chains, **fields)
        auditoriums = (factories.auditorium_record(1, block),)
        self.cinema = factories.cinema(exhibitor, uuid.uuid4().hex, auditoriums=auditoriums, name="Odeum")
        self.device = factories.security_manager(self.cinema)
        self.unit = unit
        set_address(self.device, unit.host, unit.port, factories.TESTS)

    @staticmethod
    @cache
    def identity():
        return authority().identity("SM SPB.OMB", key=spare_key())

    def show(self, chain):
        """Have the unit give this leaf as its SM's, and these issuers in its handshake."""
        self.unit.sm_chain = chain
        self.unit.identity = Identity(
            spare_key(), type(chain)((self.identity().chain.ders[0], *chain.ders[1:]))
        )
        return chain

    def poll(self):
        Omb.objects.filter(pk=self.device.pk).update(next_poll_at=AT_ONCE)
        list(sweep(lambda: claims.is_due() & Q(pk=self.device.pk)))
        return self.omb

    def begin_poll(self):
        """The answer of a poll that is still to be stored, with `finish`."""
        [target] = claims.claim(Q(pk=self.device.pk), 1)
        return wire.ask(target, context())

    def approve(self, chain=None):
        approve(self.device, thumbprint(chain or self.unit.sm_chain), factories.TESTS, Source.API)

    def reject(self):
        reject(self.device, self.omb.pending_thumbprint, factories.TESTS, Source.API)

    @property
    def omb(self):
        return Omb.objects.get(pk=self.device.pk)

    @property
    def doubt(self):
        offer = Offer.of(self.omb)
        return offer and offer.doubt

    @property
    def held(self):
        return {row.chain for row in self.device.certificates.filter(retired_at=None)}

    @property
    def recipient(self):
        row = self.device.certificates.filter(retired_at=None, is_recipient=True).first()
        return row and row.chain

    @property
    def revision(self):
        return factories.latest(self.cinema)

    @property
    def codes(self):
        [state] = assess([self.device.suite], factories.TESTS)
        return factories.codes(state.findings)
