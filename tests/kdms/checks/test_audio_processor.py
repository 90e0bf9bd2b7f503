import io

import pytest

from flm_export.formats.kdm import ASSUME_TRUST
from kdms.checks.checking import check_upload
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import TESTS, auditorium_record, device_record
from tests.kdms.checks.files import kdm


@pytest.mark.parametrize("type", ["SM", "SPB"])
def test_a_kdm_for_an_audio_processor_is_no_fault(exhibitor, type):
    processor = chain("RMB SPB MDE FMA.Dolby-CP850-F1234567")
    room = auditorium_record("7", device_record(type, "F1234567", chains=[processor]))
    factories.cinema(exhibitor, auditoriums=(room,))
    [result] = check_upload(io.BytesIO(kdm(processor, devices=[ASSUME_TRUST])), "kdm.xml", TESTS)
    assert (result.match, list(result.findings)) == ("current", [])
