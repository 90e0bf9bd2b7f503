from devices.models import Device, Omb
from devices.polling.addresses import set_address
from devices.readiness import State, assess
from devices.spares import put_in
from facilities.changes import Source, changing
from flm_export.importing.restoring import restore_revision
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import TESTS


def test_a_restore_that_brings_back_a_replaced_unit_leaves_the_screen_in_doubt_and_polled(booth):
    old, before, unit = booth.device, booth.revision, booth.unit
    Omb.objects.all().delete()
    booth.show(chain("SM SPB.IMB-2002"))
    unit.log_signer_chain = chain("LS.IMB-2002")
    booth.device = Device(facility=booth.cinema, type="SM", serial="2002")
    with changing(booth.cinema, TESTS, Source.ADMIN):
        put_in(booth.device, old.suite, old)
    set_address(booth.device, unit.host, unit.port, TESTS)
    booth.poll()
    assert assess([old.suite], TESTS)[0].state is State.READY

    assert restore_revision(before, TESTS, Source.ADMIN, dry_run=True).ok
    assert not Omb.objects.filter(device=old).exists()
    assert restore_revision(before, TESTS, Source.ADMIN).ok

    booth.device = factories.security_manager(booth.cinema)
    assert booth.device == old and "omb-key-differs" in booth.codes
    assert assess([old.suite], TESTS)[0].state is State.IN_DOUBT
    assert booth.poll().pending_thumbprint == unit.sm_chain.leaf.certificate_thumbprint
