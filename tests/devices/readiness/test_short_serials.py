import pytest

from devices.readiness import State, assess
from tests import factories
from tests.devices.pki.factory import chain


@pytest.mark.parametrize(
    ("name", "label", "state"),
    [
        ("Dolby-CAT745-00000096", ("Dolby", "CAT745", "150"), State.READY),
        ("Dolby-CAT745-00000096", ("Doremi", "IMB", "150"), State.IN_DOUBT),
        ("QCPD-10048-12-09.XP.CA256.QUBE.IN", ("Doremi", "IMB", "10048"), State.IN_DOUBT),
        ("Dolby-IMS3000-372001", ("NEC", "NP-90MS02", "372001"), State.READY),
    ],
)
def test_a_short_serial_counts_only_on_its_own_make(exhibitor, name, label, state):
    fields = dict(zip(("manufacturer", "model", "serial"), label, strict=True))
    room = factories.auditorium_record(1, factories.device_record(chains=[chain(f"SM.{name}")], **fields))
    block = factories.security_manager(factories.cinema(exhibitor, auditoriums=(room,)))
    assert assess([block.suite], factories.TESTS)[0].state is state
