import pytest

from devices.readiness import assess, current_suites
from facilities.models import Facility
from flm_export.formats import envelope
from flm_export.formats.st430_16 import read_flm
from flm_export.revisions.other_formats import export_revision
from flmcore.xml import parse_xml
from tests.factories import TESTS, codes, latest
from tests.flm_export.formats.files import assert_survives
from tests.flm_export.formats.older_files import changed, on_file, take

pytestmark = pytest.mark.samples


@pytest.mark.parametrize("name", ["st430-16b-2017", "movielabs-draft-2015", "made-untidy-flmx"])
def test_each_sample_exports_validly_and_comes_back_unchanged(samples, exhibitor, name):
    data = (samples / "flm" / f"{name}.xml").read_bytes()
    outcome = take(exhibitor, data)
    revision = latest(Facility.objects.get())
    assert_survives(read_flm(revision.xml).document)
    assert b"192.0.2" not in revision.xml
    assert revision.content() == on_file(outcome)
    for again in (data, revision.xml, export_revision(revision, "st430-7")):
        assert take(exhibitor, again).differences == ()


def test_the_draft_is_kept_and_not_ready(samples, exhibitor):
    facility = on_file(take(exhibitor, (samples / "flm/movielabs-draft-2015.xml").read_bytes()))
    assert (len(facility.auditoriums), len(list(facility.placed_devices()))) == (2, 4)
    assert [state.ready for state in assess(list(current_suites(TESTS)), TESTS)] == [False, False]


def test_the_untidy_flmx(samples, exhibitor):
    data = (samples / "flm/made-untidy-flmx.xml").read_bytes()
    outcome = take(exhibitor, data)
    managers = {room.name: room.suites[0].security_manager for room in on_file(outcome).auditoriums}
    assert [(name, device.serial) for name, device in managers.items()] == [("2", "X1002"), ("1", "X1001")]
    assert [len(key.certificates) for device in managers.values() for key in device.key_infos] == [1] * 4
    assert {"facility-id-replaced", "time-zone-unknown"} <= codes(outcome.findings)
    assert "Asia/Seoul" in str(outcome.findings)
    assert take(exhibitor, data).status == "unchanged"
    assert take(exhibitor, changed(data, ("<FacilityName>", "<FacilityName>Other "))).status == "created"


def test_real_signatures_hold(samples):
    roots = [parse_xml(path.read_bytes(), keep_comments=True)[0] for path in (samples / "kdm").iterdir()]
    assert [envelope.verify(root).signer.is_complete for root in roots] == [True, True]
