"""A screen is in doubt while the hub holds evidence that its key is another unit's."""

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from devices.certificates import replace_certificates
from devices.doubts import confirm, evidence_of
from devices.holders import key_contests
from devices.models import Device
from devices.readiness import Judge, State, assess, current_suites
from facilities.changes import Source, changing
from facilities.models import Auditorium
from facilities.sharing import share
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import TESTS, auditorium_record, codes, device_record

ATMOS = "RMB SPB MDE FMA.Dolby-CP850-F1234567"


def doremi(serial):
    return chain(f"LE SPB MD SM.IMB-{serial}.DC.DOLPHIN.DC2.SMPTE")


def block(exhibitor, key, *chains, serial="227001", **fields):
    record = device_record("SM", serial, chains=chains, **fields)
    return factories.security_manager(
        factories.cinema(exhibitor, key, auditoriums=(auditorium_record(1, record),))
    )


def judged(device, actor=TESTS):
    """The state and the codes, having checked that the filters of suites and of auditoriums agree."""
    suites = current_suites(actor).filter(devices=device)
    [found] = assess(list(suites), actor)
    assert [state for state in State if suites.filter(Judge(actor).suites(state))] == [found.state]
    room = Auditorium.objects.filter(pk=device.auditorium_id)
    assert [state for state in State if room.filter(Judge(actor).auditoriums(state))] == [found.state]
    assert any(problem.is_doubt for problem in found.problems) or found.state != State.IN_DOUBT
    return found.state, codes(found.findings)


def edit(device, **values):
    device = Device.objects.get(pk=device.pk)
    for name, value in values.items():
        setattr(device, name, value)
    device.save()


def test_a_new_serial_under_a_certificate_that_names_none_is_a_doubt(exhibitor, owner):
    device = block(exhibitor, "odeum", chain("SM.Booth"), serial=None)
    for same_unit in ("227001", "0227001"):
        edit(device, serial=same_unit)
        assert judged(device)[0] is State.READY
    for change in ({"serial": "227002"}, {"model": "IMB"}):
        edit(device, **change)
        state, said = judged(device)
        assert state is State.IN_DOUBT and "serial-changed" in said
    confirm(device, owner)
    edit(device, model="IMS")
    assert judged(device)[0] is State.READY

    edit(device, serial="227003")
    assert judged(device)[0] is State.IN_DOUBT
    with changing(device.facility, TESTS, Source.ADMIN):
        replace_certificates(Device.objects.get(pk=device.pk), [chain("SM.Spare")])
    assert judged(device)[0] is State.READY


def test_another_serial_is_a_doubt_until_it_is_corrected(exhibitor):
    device = block(exhibitor, "odeum", doremi(227099))
    assert judged(device) == ("in_doubt", {"serial-not-in-certificate"})
    edit(device, serial="227099")
    assert judged(device) == ("ready", set())


def test_a_confirmation_is_recorded_and_holds_until_the_evidence_changes(exhibitor, editor):
    device = block(exhibitor, "odeum", doremi(227099))
    confirm(device, editor, evidence_of(device, editor).digest)
    edit(device, model="Another model")
    assert judged(device) == ("ready", set())
    assert evidence_of(device, editor).confirmation.author == str(editor)

    edit(device, serial="227002")
    assert judged(device)[0] == "in_doubt"
    assert evidence_of(device, editor).confirmation is None
    confirm(device, editor)
    with changing(device.facility, editor, Source.API):
        replace_certificates(Device.objects.get(pk=device.pk), [doremi(227098)])
    assert judged(device)[0] == "in_doubt"


def test_only_what_was_seen_is_confirmed_and_only_by_an_editor(exhibitor, editor, viewer, booker):
    device = block(exhibitor, "odeum", doremi(227099))
    seen = evidence_of(device, editor).digest
    edit(device, serial="227002")
    with pytest.raises(ValidationError, match="evidence has changed"):
        confirm(device, editor, seen)
    for outsider in (viewer, booker):
        with pytest.raises(PermissionDenied):
            confirm(device, outsider)
    assert judged(device)[0] == "in_doubt"


def test_an_identifier_that_names_another_key_is_a_doubt(exhibitor):
    own, other = doremi(227001), doremi(227002)
    kind = {"identifier_type": "CertThumbprint"}
    device = block(exhibitor, "odeum", own, identifier=other.leaf.public_key_thumbprint, **kind)
    assert judged(device) == ("in_doubt", {"identifier-mismatch"})
    edit(device, identifier=own.leaf.certificate_thumbprint)
    assert judged(device) == ("ready", {"identifier-mismatch"})


def test_of_two_suites_with_one_key_at_most_one_is_green(exhibitor, editor):
    key = doremi(227001)
    first, second = block(exhibitor, "odeum", key), block(exhibitor, "annex", key)
    assert judged(first) == judged(second) == ("in_doubt", {"key-in-another-suite"})
    confirm(first, editor)
    assert (judged(first)[0], judged(second)[0]) == ("ready", "in_doubt")
    confirm(second, editor)
    assert (judged(first)[0], judged(second)[0]) == ("in_doubt", "ready")

    edit(first, is_active=False)
    edit(first, is_active=True)
    assert judged(second)[0] == "in_doubt"
    first.retire()
    assert judged(second) == ("ready", set())


def test_between_organisations_the_earlier_holder_stands_until_the_operator_rules(
    exhibitor, rival, editor, booker, operator
):
    key = doremi(227001)
    earlier, later = block(exhibitor, "odeum", key), block(rival, "annex", key)
    assert judged(earlier, booker) == ("ready", set())
    share(rival, booker.organisation, None, TESTS)
    assert judged(earlier, booker) == ("ready", {"key-claimed-by-another"})
    assert judged(later, booker) == ("in_doubt", {"key-in-another-suite"})
    assert judged(earlier, editor) == ("ready", set())
    assert [[row.device for row in contest] for contest in key_contests()] == [[earlier, later]]

    confirm(later, operator)
    assert judged(later, booker) == ("ready", set())
    assert judged(earlier, editor) == ("in_doubt", {"key-overruled"})
    assert key_contests() == []
    with pytest.raises(ValidationError):
        confirm(earlier, editor)
    confirm(earlier, operator)
    assert (judged(earlier, booker)[0], judged(later, booker)[0]) == ("ready", "in_doubt")


def test_a_target_in_doubt_is_still_ready_for_older_programs(exhibitor, reader):
    block(exhibitor, "odeum", doremi(227099))
    for query, count in {"state=in_doubt": 1, "ready=true": 1, "state=ready": 0, "ready=false": 0}.items():
        results = reader.get(f"/api/v1/kdm-targets/?{query}").json()["results"]
        assert [(each["state"], each["ready"]) for each in results] == [("in_doubt", True)] * count
    [target] = reader.get("/api/v1/kdm-targets/").json()["results"]
    assert target["organisation"] == {"slug": "riverside", "name": "Riverside"}


def test_an_auditorium_with_no_suite_is_found_wherever_dark_screens_are(exhibitor, reader):
    rooms = (
        auditorium_record(1, device_record()),
        auditorium_record(2),
        auditorium_record(3, device_record("PR")),
    )
    factories.cinema(exhibitor, "annex", auditoriums=rooms)
    factories.cinema(exhibitor, "plaza", auditoriums=(auditorium_record(9),))
    for query in (
        "ready=false",
        "state=not_ready",
        "ready=false&window_start=2030-01-01&window_end=2030-01-02",
    ):
        found, url = [], f"/api/v1/kdm-targets/?{query}&page_size=1"
        while url:
            page = reader.get(url).json()
            found, url = found + page["results"], page["next"]
        assert sorted((each["auditorium"], each["suite"] is None) for each in found) == [
            ("2", True),
            ("3", False),
            ("9", True),
        ]
        assert all(codes(each["findings"]) == {"no-security-manager"} for each in found)
    assert len(reader.get("/api/v1/kdm-targets/").json()["results"]) == 2
    assert len(reader.get("/api/v1/kdm-targets/?ready=false&search=plaza").json()["results"]) == 1
    assert len(reader.get("/api/v1/auditoriums/?state=not_ready").json()["results"]) == 3
    assert len(reader.get("/api/v1/facilities/?ready=false").json()["results"]) == 2


def test_an_audio_processor_takes_keys_but_plays_no_picture(exhibitor, reader):
    def targets(key, *suites):
        room = factories.doc.Auditorium(
            name="1", suites=tuple(factories.doc.Suite(devices=each) for each in suites)
        )
        factories.cinema(exhibitor, key, auditoriums=(room,))
        return reader.get(f"/api/v1/kdm-targets/?search={key}").json()["results"]

    def processor(kind):
        return device_record(kind, "F1234567", chains=[chain(ATMOS)])

    both = targets("both", (device_record("SM", "1"),), (processor("SM"),))
    assert [(each["state"], each["findings"]) for each in both] == [("ready", [])] * 2
    [alone] = targets("alone", (processor("SM"),))
    assert (alone["state"], codes(alone["findings"])) == ("not_ready", {"no-security-manager"})
    [beside] = targets("beside", (device_record("SM", "2"), processor("MDA")))
    assert (beside["state"], codes(beside["findings"])) == ("ready", {"audio-needs-kdm"})
    assert [each["serial"] for each in beside["audio_recipients"]] == ["F1234567"]
