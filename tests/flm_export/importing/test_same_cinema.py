"""A cinema is neither doubled nor lost, whatever it comes as."""

from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from facilities.models import Auditorium, Facility
from flm_export.formats import document as doc
from flm_export.formats.lists import kdm_emails
from tests import factories
from tests.factories import auditorium_record, codes, device_record
from tests.feeds.support import Follower
from tests.flm_export.importing.support import (
    cinemas_database,
    content_of,
    exported,
    opened,
    outcome_of,
    outcomes_of,
    zipped,
)

HEADER = "Cinema,Street,City,Country,Screen,Device type,Serial\n"
LEEDS = HEADER + "Rialto,1 High Street,Leeds,GB,1,SM,500001\n"
FLM_ID = "urn:x-facilityID:example.com:rialto"


def flm(name="Rialto", street="1 High St", city="Leeds", serial="500001", screen="1", days_old=30, **fields):
    record = doc.Facility(
        identifier=FLM_ID,
        name=name,
        addresses=(doc.Address(kind="physical", street=street, city=city, country="GB"),),
        auditoriums=(auditorium_record(screen, device_record("SM", serial)),),
    )
    return factories.flm(replace(record, **fields), timezone.now() - timedelta(days=days_old))


def units(outcome):
    return [(at.auditorium, d.serial, bool(d.key_infos)) for at, d in content_of(outcome).placed_devices()]


def test_a_sheets_cinema_takes_its_flms_id_and_loses_nothing(exhibitor, distributor):
    sheet = "Cinema,City,Country,KDM e-mails,Screen,Seats,Device type,Serial\n" + "".join(
        f"The Rialto,Leeds,GB,kdm@example.com,1,90,{unit}\n" for unit in ("SM,0500001", "PR,700001")
    )
    first, follower = outcome_of(exhibitor, sheet), Follower(distributor)
    follower.read()
    file = flm(screen="Screen 1")
    preview = outcome_of(exhibitor, file, dry_run=True)
    assert Facility.objects.get().identifier == first.facility_id

    outcome = outcome_of(exhibitor, file, previewed={preview.facility_id: preview.revision})
    assert (outcome.status, outcome.id, outcome.facility_id) == ("updated", first.id, FLM_ID)
    assert outcome.differences == preview.differences
    content = content_of(outcome)
    assert [each.identifier for each in content.alternate_ids] == [first.facility_id]
    assert (list(kdm_emails(content)), content.auditoriums[0].seating_capacity) == (["kdm@example.com"], 90)
    assert units(outcome) == [("Screen 1", "500001", True), ("Screen 1", "700001", False)]
    assert Auditorium.objects.count() == 1
    follower.read()
    assert list(follower.copy) == [FLM_ID]
    assert [outcome_of(exhibitor, each).status for each in (file, sheet.replace("050", "50"))] == [
        "unchanged"
    ] * 2
    assert outcome_of(exhibitor, flm(screen="Screen 1", days_old=9, circuit="Rex")).status == "updated"


def test_the_reverse_keeps_the_flms_id_and_the_sheets_beside_it(exhibitor):
    first = outcome_of(exhibitor, flm())
    sheet = "Facility ID,Cinema,Screen,Device type,Serial\nurn:example:ours,Rialto,Screen 1,SM,500001\n"
    outcome = outcome_of(exhibitor, sheet)
    assert (outcome.id, outcome.facility_id, units(outcome)) == (first.id, FLM_ID, [("1", "500001", True)])
    assert content_of(outcome).alternate_ids == (doc.AlternateID(identifier="urn:example:ours"),)
    assert outcome_of(exhibitor, sheet).status == "unchanged"


@pytest.mark.parametrize("dry_run", [True, False])
def test_an_flm_and_a_sheet_in_one_import(exhibitor, dry_run):
    first = outcome_of(exhibitor, LEEDS)
    files = zipped(
        {"a.xml": flm("Rialto Cinema"), "b.csv": LEEDS + "Rialto,1 High Street,Leeds,GB,2,SM,500002"}
    )
    assert [(o.status, o.id) for o in outcomes_of(exhibitor, files, dry_run=dry_run)] == [
        ("updated", first.id)
    ] * 2


def test_an_old_first_flm_does_not_replace_the_sheets_media_block(exhibitor):
    outcome_of(exhibitor, LEEDS)
    assert outcome_of(exhibitor, flm(serial="400001")).status == "conflict"
    assert units(outcome_of(exhibitor, flm(serial="400001", days_old=0))) == [("1", "400001", True)]


def test_an_id_that_is_anothers_is_not_taken_by_likeness(exhibitor, rival):
    outcome_of(rival, flm())
    outcome_of(exhibitor, LEEDS)
    assert "facility-id-taken" in codes(outcome_of(exhibitor, flm(), dry_run=True).errors)


def test_two_flms_are_two_cinemas_but_not_silently(exhibitor):
    outcome_of(exhibitor, flm())
    outcome = outcome_of(exhibitor, flm(identifier="urn:example:other"))
    assert outcome.status == "created"
    assert "facility-may-be-double" in codes(outcome.findings)


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ("RIALTO,,,,1,SM,500777", "same"),
        ("The Rialto,,Leeds,GB,1,SM,", "same"),
        ("Rialto Cinema Leeds,,Leeds,GB,1,SM,500001", "same"),
        ("Roxy,1 High St.,Leeds,GB,1,SM,500001", "same"),
        ("Rialto,9 Park Road,Leeds,GB,1,SM,600001", "asked"),
        ("Rialto,,Leds,GB,1,SM,", "asked"),
        ("Rialto,,Bristol,GB,1,SM,500001", "asked"),
        ("Rialto Cinema,,Leeds,GB,1,SM,", "asked"),
        ("Roxy,,,,1,SM,500001", "asked"),
        ("Rialto,,Bristol,GB,1,SM,600001", "new"),
        ("Rialto Docks,,Leeds,GB,1,SM,600001", "new"),
        ("Roxy,,Leeds,GB,1,SM,", "new"),
    ],
)
def test_what_is_certain_likely_and_new(exhibitor, row, verdict):
    first = outcome_of(exhibitor, LEEDS)
    outcome = outcome_of(exhibitor, HEADER + row, dry_run=True)
    assert ("asked" if outcome.question else "same" if outcome.id == first.id else "new") == verdict


@pytest.mark.parametrize(
    "file", [HEADER + "Roxy,,Leeds,GB,1,SM,500001", flm("Roxy", "")], ids=["sheet", "flm"]
)
@pytest.mark.parametrize(("choice", "count"), [(0, 1), (1, 2)])
def test_a_question_is_settled_only_by_an_answer_and_only_once(exhibitor, file, choice, count):
    first = outcome_of(exhibitor, LEEDS)
    outcome = outcome_of(exhibitor, file, force=True)
    question = outcome.question
    assert (outcome.status, codes(outcome.errors)) == ("conflict", {"facility-uncertain"})
    assert [each.value for each in question.choices] == [first.facility_id, "new"]
    assert outcome_of(exhibitor, file, answers={question.key: "urn:example:else"}).question == question

    answered = outcome_of(exhibitor, file, answers={question.key: question.choices[choice].value})
    again = outcome_of(exhibitor, file)
    assert (again.status, again.id, Facility.objects.count()) == ("unchanged", answered.id, count)


def test_namesakes_in_one_sheet_and_in_dcpomatics_list(exhibitor):
    rows = ["1 High Street,Leeds,GB,1,SM,500001", ",,,2,SM,500002", "9 Park Road,Bristol,GB,1,SM,600001"]
    rows += [",,,2,SM,600002", "4 Mill Lane,Leeds,GB,1,SM,700001"]
    sheet = HEADER + "".join(f"Rialto,{row}\n" for row in rows)
    serials = [[serial for _, serial, _ in units(outcome)] for outcome in outcomes_of(exhibitor, sheet)]
    assert serials == [["500001", "500002"], ["600001", "600002"], ["700001"]]
    assert {outcome.status for outcome in outcomes_of(exhibitor, sheet)} == {"unchanged"}
    assert len(outcome_of(exhibitor, "Cinema,Screen\nRialto,3").question.choices) == 4

    database = exported("dcpomatic")
    names = {name for (name,) in opened(database).execute("SELECT name FROM cinemas")}
    assert len(names) == 3
    assert "Rialto (Bristol)" in names
    assert {outcome.status for outcome in outcomes_of(exhibitor, database)} == {"unchanged"}


def test_namesakes_in_two_files_of_one_import(exhibitor):
    files = zipped({"a.csv": LEEDS, "b.csv": HEADER + "Rialto,9 Park Road,Bristol,GB,1,SM,600001"})
    assert [units(outcome)[0][1] for outcome in outcomes_of(exhibitor, files)] == ["500001", "600001"]


def test_of_two_namesakes_the_serial_tells_which_is_the_one_on_file(exhibitor):
    first = outcome_of(exhibitor, HEADER + "Rialto,,,,1,SM,600001")
    outcomes = outcomes_of(exhibitor, LEEDS + "Rialto,9 Park Road,Bristol,GB,1,SM,600001")
    assert [(o.status, o.id == first.id) for o in outcomes] == [("created", False), ("updated", True)]


def test_a_site_number_is_the_circuits_own(exhibitor, rival):
    sheet = "Facility ID,Cinema,Screen,Device type,Serial\n101,{},1,SM,{}\n"
    ours, theirs = (
        outcome_of(exhibitor, sheet.format("Rialto", 500001)),
        outcome_of(rival, sheet.format("Rex", 1)),
    )
    assert (ours.status, theirs.status) == ("created", "created")
    assert outcome_of(exhibitor, flm()).id == ours.id
    assert outcome_of(exhibitor, sheet.format("New Name", 500001)).id == ours.id
    assert outcome_of(rival, "Facility ID,Screen\n101,2\n").id == theirs.id


def test_a_site_number_that_was_stored_as_the_facility_id_is_still_found(exhibitor):
    first = outcome_of(exhibitor, flm(identifier="101"))
    outcome = outcome_of(exhibitor, "Facility ID,Cinema,Screen\n101,Rialto,1\n")
    assert (outcome.status, outcome.id) == ("unchanged", first.id)


def test_a_screen_with_the_same_block_is_renamed_and_keeps_its_keys(exhibitor):
    outcome_of(exhibitor, flm())
    row = Auditorium.objects.get()
    outcome = outcome_of(exhibitor, HEADER + "Rialto,,,,The Lounge,SM,500001")
    assert [str(each) for each in outcome.differences] == [
        "Auditorium The Lounge: name changed from 1 to The Lounge"
    ]
    assert (outcome.recipient_changes, Auditorium.objects.get().pk) == ((), row.pk)

    moved = outcome_of(exhibitor, HEADER + "Rialto,,,,2,SM,500001\nRialto,,,,The Lounge,,")
    assert [room.name for room in content_of(moved).auditoriums] == ["The Lounge", "2"]


def test_two_spellings_are_one_screen_in_a_sheet_and_two_in_an_flm(exhibitor, rival):
    outcome = outcome_of(rival, HEADER + "Rex,,,,1,SM,1\nRex,,,,screen  1,PR,2")
    assert units(outcome) == [("1", "1", False), ("1", "2", False)]

    rooms = (auditorium_record("screen 1", device_record()), auditorium_record("Screen 01"))
    outcome = outcome_of(exhibitor, flm(auditoriums=rooms))
    assert "auditorium-names-alike" in codes(outcome.findings)
    assert len(content_of(outcome).auditoriums) == 2
    assert outcome_of(exhibitor, HEADER + "Rialto,,,,1,PR,2").status == "refused"


@pytest.mark.parametrize("first", [LEEDS, flm()], ids=["without a key", "with a key"])
def test_a_sheet_that_would_undo_a_swap_is_a_conflict(exhibitor, first):
    outcome_of(exhibitor, first)
    assert outcome_of(exhibitor, LEEDS.replace("500001", "500777")).status == "updated"
    outcome = outcome_of(exhibitor, LEEDS)
    assert (codes(outcome.errors), units(outcome)[0][1]) == ({"import-undoes-swap"}, "500777")
    assert units(outcome_of(exhibitor, LEEDS, force=True))[0][1] == "500001"


@pytest.mark.parametrize("from_memory", [True, False])
def test_dcpomatics_preferences_import_cleanly(exhibitor, monkeypatch, from_memory):
    monkeypatch.setattr("flm_export.formats.dcpomatic.database._READS_FROM_MEMORY", from_memory)
    dkdm = "DROP TABLE cinemas; CREATE TABLE dkdm_recipients (id INTEGER PRIMARY KEY, name TEXT);"
    files = {
        "cinemas.sqlite3": cinemas_database("UPDATE cinemas SET emails = 'a@example.com, b@example.com,';"),
        "dkdm_recipients.sqlite3": cinemas_database(dkdm),
    }
    beside, cinema = outcomes_of(exhibitor, zipped(files))
    assert (beside.status, cinema.status) == ("unchanged", "created")
    assert list(kdm_emails(content_of(cinema))) == ["a@example.com", "b@example.com"]
