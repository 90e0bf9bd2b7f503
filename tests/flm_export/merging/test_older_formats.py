"""A format never erases what it cannot express, and a partial FLM removes nothing."""

import re
from dataclasses import replace

import pytest

from flm_export.formats import document as doc
from tests.factories import auditorium_record, chain_of, codes, device_record, flm
from tests.flm_export.formats.older_files import (
    draft,
    flmx,
    flmx_auditorium,
    flmx_device,
    full_record,
    on_file,
    serials,
    st430_7,
    take,
)

PARTIAL = ("<FLMPartial>false", "<FLMPartial>true")


@pytest.fixture
def full(exhibitor):
    return on_file(take(exhibitor, flm(full_record())))


@pytest.mark.parametrize(
    "make",
    [
        flmx,
        lambda: flmx(PARTIAL),
        lambda: draft(full_record(message_extensions="")),
        st430_7,
        lambda: st430_7(certificates_only=True),
        lambda: st430_7(auditoriums=["2"], annotation="Screen 2 alone"),
    ],
)
def test_the_same_cinema_in_a_poorer_format_changes_nothing(exhibitor, full, make):
    outcome = take(exhibitor, make())
    assert (outcome.status, outcome.differences) == ("unchanged", ())


def test_flmx_changes_what_it_can_express(exhibitor, full):
    outcome = take(
        exhibitor, flmx((">1.0<", ">2.0<"), (">71<", ">Atmos<"), (">Both<", ">None<"), (">14<", ">9<"))
    )
    room = on_file(outcome).auditoriums[0]
    assert [(part.description, part.version) for part in room.suites[0].devices[0].components] == [
        ("Board", "B"),
        ("Main", "2.0"),
    ]
    assert [sound.name for sound in room.audio_formats] == ["51", "71", "Atmos"]
    assert (room.masking, room.screen_luminance, room.seating_capacity) == ("Fixed", "9", 120)


def test_a_whole_flmx_removes_what_it_leaves_out(exhibitor, full):
    outcome = take(exhibitor, flmx(auditoriums=[flmx_auditorium(1, flmx_device("SM", "S1"))]))
    assert set(serials(on_file(outcome))) == {"S1", "A1", "U1", "Spare"}


def test_a_partial_flmx_removes_nothing(exhibitor, full):
    rooms = [flmx_auditorium(1, flmx_device("SM", "S1", certified=False))]
    data = flmx(PARTIAL, ("<Circuit>Riverside</Circuit>", ""), auditoriums=rooms)
    assert take(exhibitor, data).differences == ()


def test_a_partial_flmx_adds_and_moves(exhibitor, full):
    rooms = [flmx_auditorium(2, flmx_device("PR", "P1")), flmx_auditorium(3, flmx_device("SM", "S3"))]
    after = on_file(take(exhibitor, flmx(PARTIAL, auditoriums=rooms)))
    assert serials(after) == serials(full) | {"P1": ("2", 0), "S3": ("3", 0)}


def test_a_second_media_block_in_a_partial_flmx_gets_a_suite_and_a_warning(exhibitor, full):
    outcome = take(exhibitor, flmx(PARTIAL, auditoriums=[flmx_auditorium(2, flmx_device("SM", "New"))]))
    assert serials(on_file(outcome)) == serials(full) | {"New": ("2", 1)}
    assert "partial-adds-suite" in codes(outcome.findings)


def swapped():
    return full_record(
        auditoriums=(full_record().auditoriums[0], auditorium_record(2, device_record("SM", "New")))
    )


def test_a_whole_st430_7_retires_what_it_leaves_out_and_new_devices_wait(exhibitor, full):
    outcome = take(exhibitor, st430_7(swapped()))
    places = serials(full)
    del places["S2"]
    assert serials(on_file(outcome)) == places | {"New": (None, None)}
    assert [each.where for each in outcome.findings if each.code == "device-unplaced"] == ["SM New"]
    assert take(exhibitor, st430_7(swapped())).status == "unchanged"


def test_a_partial_st430_7_removes_nothing(exhibitor, full):
    outcome = take(exhibitor, st430_7(swapped(), auditoriums=["2"], annotation="A loan unit"))
    assert serials(on_file(outcome)) == serials(full) | {"New": (None, None)}
    assert "A loan unit" in str(outcome.findings)


def test_st430_7_renews_a_certificate_in_place(exhibitor, full):
    renewed = device_record(
        "SM",
        "S1",
        chains=[chain_of("SM", "renewed")],
        components=(doc.Component(description="Main", version="2"),),
    )
    record = full_record(auditoriums=(auditorium_record(1, renewed), auditorium_record(2)))
    outcome = take(exhibitor, st430_7(record, auditoriums=["1"], annotation="Renewed"))
    before, after = (each.auditoriums[0].suites[0].devices[0] for each in (full, on_file(outcome)))
    parts = (before.components[0], replace(before.components[1], version="2"))
    assert after == replace(before, key_infos=renewed.key_infos, components=parts)
    assert any(difference.affects_keys for difference in outcome.differences)


@pytest.mark.parametrize("certificates_only", [False, True])
def test_twins_keep_their_own_keys_and_further_leaves(exhibitor, certificates_only):
    twins = [device_record("PLY", "same", chains=[chain_of("SM", key), chain_of("SMS", key)]) for key in "ab"]
    record = full_record(auditoriums=tuple(auditorium_record(n, twin) for n, twin in enumerate(twins)))
    take(exhibitor, flm(record))
    backwards = replace(record, auditoriums=record.auditoriums[::-1])
    assert take(exhibitor, st430_7(backwards, certificates_only=certificates_only)).differences == ()


def test_a_new_cinema_from_st430_7_has_an_offset_and_no_zone(exhibitor):
    record = full_record(auditoriums=(auditorium_record(1, device_record(), device_record("PR", "2002")),))
    facility = on_file(take(exhibitor, st430_7(record, certificates_only=True)))
    assert (facility.time_zone, facility.utc_offset, facility.auditoriums) == (None, "+01:00", ())
    assert [(device.type, device.serial) for device in facility.unassigned_devices] == [
        ("SM", "1001"),
        ("PR", "2002"),
    ]
    assert facility.contacts[0].phone1 == "+1 212 555-0100"
    summer = re.compile(rb"DSTException>.*DSTException>", re.DOTALL)
    again = st430_7(replace(facility, auditoriums=record.auditoriums))
    assert summer.search(again)[0] == summer.search(st430_7(record))[0]
