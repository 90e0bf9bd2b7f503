from datetime import timedelta

import pytest
from django.utils import timezone

from devices.models import Device, DeviceCertificate
from facilities.models import Facility, Share, Suite
from facilities.sharing import share
from flm_export.formats import document as doc
from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import chain
from tests.factories import TESTS, auditorium_record, chain_of, codes, device_record, security_manager, upload
from tests.kdms.bookings.steps import OTHER_CPL, block, book, coverage, day, file, midnight, screens
from tests.kdms.checks.files import CPL, in_days, studio


def swap(writer, cinema, screen="1", **dates):
    """The same unit under a new key."""
    new = chain(f"SM SPB.MODEL-odeum-S{screen}", **dates)
    path = url("devices", security_manager(cinema, screen), "certificates")
    assert writer.post(path, {"file": upload(new.pem)}).status_code < 300
    return new


def test_a_screen_goes_from_missing_to_covered_to_stale_and_back(cinema, desk, writer):
    booking = book(desk)
    assert coverage(desk, booking) == ["missing", "missing"]
    filed = file(desk, block(1))
    file(desk, block(2), cpl_id=OTHER_CPL)
    first, second = screens(desk, booking)
    assert (first["coverage"], first["in_doubt"], second["coverage"]) == ("covered", False, "missing")
    assert (first["facility_id"], first["auditorium"]) == (cinema.identifier, "1")
    assert first["keys"][0]["kdms"] == [filed["id"]]

    new = swap(writer, cinema)
    send(writer.delete, url("devices", security_manager(cinema, "2")), status=204)
    assert coverage(desk, booking) == ["stale", "not_ready"]
    file(desk, new)
    assert coverage(desk, booking) == ["covered", "not_ready"]


@pytest.mark.parametrize(
    ("windows", "expected", "code"),
    [
        ([((3, 1), (10, -1))], "short", "booking-kdm-short"),
        ([((3, 0), (10, -2))], "short", "booking-kdm-short"),
        ([((11, 0), (12, 0))], "short", "booking-kdm-short"),
        ([((6, 0), (10, 0)), ((2, 0), (6, -1))], "covered", "booking-kdms-joined"),
        ([((6, 1), (10, 0)), ((2, 0), (6, -1))], "short", "booking-kdm-short"),
    ],
)
def test_every_second_of_the_window_needs_a_kdm(cinema, desk, windows, expected, code):
    for opens, closes in windows:
        file(desk, block(1), midnight(*opens), midnight(*closes))
    row = screens(desk, book(desk))[0]
    assert (row["coverage"], row["findings"][0]["code"]) == (expected, code)


def test_each_cinema_has_its_own_clock(cinema, desk):
    booking = book(desk)
    file(desk, block(1))
    for zone, offset, expected in (("Europe/London", None, "short"), (None, None, "not_ready")):
        Facility.objects.update(time_zone=zone, utc_offset=offset)
        assert coverage(desk, booking)[0] == expected
    Facility.objects.update(utc_offset=midnight(3)[-6:])
    file(desk, block(2), midnight(2), midnight(11))
    exact, ample = screens(desk, booking)
    assert exact["in_doubt"] or exact["coverage"] == "short"  # the second, in a week when the clocks change
    assert (ample["coverage"], ample["in_doubt"]) == ("covered", False)


def test_of_a_run_that_has_begun_only_the_rest_needs_keys(cinema, desk, writer):
    booking = book(desk, window_start=day(-3))
    file(desk, swap(writer, cinema, not_before=timezone.now() - timedelta(days=1)), in_days(-0.01))
    file(desk, block(2), in_days(0.01))
    assert coverage(desk, booking) == ["covered", "short"]


def test_a_certificate_that_ends_inside_the_window_is_not_ready(cinema, desk, writer):
    swap(writer, cinema, not_after=timezone.now() + timedelta(days=5))
    row = screens(desk, book(desk))[0]
    assert (row["coverage"], row["findings"][0]["code"]) == ("not_ready", "window-not-covered")


def test_several_cpls_are_all_needed_unless_any_will_do(cinema, desk):
    booking = book(desk, cpl_ids=[CPL.upper(), OTHER_CPL.removeprefix("urn:uuid:")])
    file(desk, block(1))
    row = screens(desk, booking)[0]
    assert (row["coverage"], OTHER_CPL in row["findings"][0]["where"]) == ("missing", True)
    send(desk.patch, url("bookings", booking), {"needs": "any"})
    assert coverage(desk, booking) == ["covered", "missing"]


def test_a_kdm_that_will_not_play_covers_nothing(cinema, desk):
    file(desk, block(1), identity=studio(not_after=timezone.now() + timedelta(days=5)))
    file(desk, chain_of("PR", "odeum-P2"))
    first, second = screens(desk, book(desk))
    assert (first["coverage"], second["coverage"]) == ("missing", "missing")
    assert "booking-kdm-unusable" in codes(first["findings"])


def test_a_device_list_goes_stale_with_the_projector(cinema, desk, writer):
    booking = book(desk)
    file(desk, block(1), devices=[chain_of("PR", "odeum-P1").leaf.certificate_thumbprint])
    assert coverage(desk, booking)[0] == "covered"
    projector = Device.objects.get(serial="odeum-P1")
    writer.post(
        url("devices", projector, "certificates"), {"file": upload(chain("PR SPB.MODEL-odeum-P1").pem)}
    )
    assert coverage(desk, booking)[0] == "stale"


def test_another_distributors_kdm_and_a_moved_unit_cover_nothing(exhibitor, cinema, desk):
    other = factories.organisation("other", "distributor")
    share(exhibitor, other, None, TESTS)
    file(factories.api_client(other, write=True), block(2))
    file(desk, block(1))
    booking = book(desk)
    assert coverage(desk, booking) == ["covered", "missing"]
    rooms = (auditorium_record(n, device_record("SM", f"odeum-S{3 - n}")) for n in (1, 2))
    factories.cinema(exhibitor, auditoriums=tuple(rooms))
    assert coverage(desk, booking) == ["stale", "covered"]


def test_a_screen_in_doubt_is_never_plainly_covered(exhibitor, desk):
    wrong = chain("SM SPB.MODEL-340001")
    factories.cinema(
        exhibitor, auditoriums=(auditorium_record(1, device_record("SM", "350777", chains=[wrong])),)
    )
    file(desk, wrong)
    booking = book(desk)
    [row] = screens(desk, booking)
    assert (row["coverage"], row["in_doubt"], row["findings"][0]["code"]) == (
        "covered",
        True,
        "booking-in-doubt",
    )
    counts = send(desk.get, url("bookings", booking, "counts"))
    assert (counts["covered"], counts["in_doubt"]) == (0, 1)


def test_every_suite_and_audio_processor_of_a_screen_needs_its_own(exhibitor, desk):
    processor = chain("RMB SPB MDE FMA.Dolby-CP850-F1234567")
    left = (device_record("SM", "odeum-S1"), device_record("SPB", "F1234567", chains=[processor]))
    suites = (doc.Suite(devices=left), doc.Suite(devices=(device_record("SM", "odeum-S2"),)))
    factories.cinema(exhibitor, auditoriums=(doc.Auditorium(name="1", suites=suites), auditorium_record("2")))
    booking = book(desk, screens=[{"cinema": "Odeum", "screen": name} for name in "12"])
    for recipient in (block(1), block(2)):
        assert coverage(desk, booking) == ["missing", "not_ready"]
        file(desk, recipient)
    assert [key["coverage"] for key in screens(desk, booking)[0]["keys"]] == ["covered", "missing", "covered"]
    assert coverage(desk, book(desk, immersive_audio=False)) == ["covered", "covered"]
    file(desk, processor)
    assert coverage(desk, booking) == ["covered", "not_ready"]


def test_a_retired_suite_gives_way_to_its_successor(cinema, desk):
    booking, old = book(desk), Suite.objects.get(auditorium__name="1")
    file(desk, block(1))
    old.retire()
    row = screens(desk, booking)[0]
    assert (row["coverage"], row["suite"]) == ("not_ready", str(old.pk))
    rooms = (auditorium_record(1, device_record("SM", "odeum-S3")),)
    factories.cinema(cinema.organisation, auditoriums=rooms)
    first, second = screens(desk, booking)
    assert (first["coverage"], second["findings"][0]["code"]) == ("stale", "booking-screen-gone")


@pytest.mark.parametrize("cause", ["revoked", "archived", "sold"])
def test_a_cinema_out_of_sight_is_counted_and_tells_nothing(cinema, desk, rival, cause):
    booking = book(desk)
    file(desk, block(1))
    if cause == "revoked":
        Share.objects.all().delete()
    else:
        Facility.objects.update(
            **{"archived_at": timezone.now()} if cause == "archived" else {"organisation": rival}
        )
    rows = screens(desk, booking)
    assert [row["coverage"] for row in rows] == ["not_ready", "not_ready"]
    assert "odeum" not in str(rows).lower()
    assert send(factories.api_client(rival).get, url("bookings"))["results"] == []


def standing(client, booking):
    row = screens(client, booking)[0]
    return row["coverage"], [
        each["message"] for each in row["findings"] if each["code"] == "booking-in-doubt"
    ]


@pytest.mark.parametrize(
    ("kdms", "words"),
    [
        ([{"opens": midnight(2)[:19], "closes": midnight(11)[:19]}], "no offset"),
        ([{"changes": [("<Signer>", "<IssueDate>1999-01-01T00:00:00Z</IssueDate><Signer>")]}], "was issued"),
        (
            [{"closes": midnight(6), "message_id": CPL}, {"opens": midnight(6), "message_id": CPL}],
            "MessageId",
        ),
    ],
)
def test_a_kdm_that_wants_testing_leaves_a_doubt_until_a_sure_one_is_filed(cinema, desk, kdms, words):
    booking = book(desk)
    for options in kdms:
        file(desk, block(1), **options)
    word, [doubt] = standing(desk, booking)
    assert (word, words in doubt) == ("covered", True)
    file(desk, block(1))
    assert standing(desk, booking) == ("covered", [])


def test_one_kdm_filed_by_both_sides_is_no_clash(cinema, desk, writer):
    for client in (desk, writer):
        file(client, block(1), message_id=CPL)
    assert standing(writer, book(desk)) == ("covered", [])


def test_a_kdm_for_the_units_other_sm_certificate_is_in_doubt(exhibitor, desk):
    both = [block(1), chain("SM SPB.MODEL-odeum-S1")]
    factories.cinema(
        exhibitor, auditoriums=(auditorium_record(1, device_record("SM", "odeum-S1", chains=both)),)
    )
    spare = DeviceCertificate.objects.get(is_recipient=False).certificate.certificate_thumbprint
    file(desk, next(each for each in both if each.leaf.certificate_thumbprint == spare))
    word, [doubt] = standing(desk, book(desk))
    assert (word, "certificate that keys are made for" in doubt) == ("covered", True)


@pytest.mark.parametrize(
    ("has_projector", "listed", "doubts"),
    [(True, ("PR", "odeum-P2"), 1), (False, ("PR", "odeum-P2"), 1), (False, ("SM", "odeum-S1"), 0)],
)
def test_a_device_list_that_cannot_be_checked_is_in_doubt(exhibitor, desk, has_projector, listed, doubts):
    devices = [device_record("SM", "odeum-S1"), *[device_record("PR", "new", chains=[])] * has_projector]
    factories.cinema(exhibitor, auditoriums=(auditorium_record(1, *devices),))
    file(desk, block(1), devices=[chain_of(*listed).leaf.certificate_thumbprint])
    word, said = standing(desk, book(desk))
    assert (word, len(said)) == ("covered", doubts)
