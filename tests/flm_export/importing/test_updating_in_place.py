from dataclasses import replace

from devices.models import Device
from facilities.models import Auditorium, Suite
from flm_export.formats import document as doc
from flm_export.importing.apply import apply_proposal
from flm_export.importing.outcome import Options
from flm_export.merging.proposals import Proposal
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, device_record, facility_record, flm, import_bytes, latest


def ids(facility):
    rows = (
        *facility.auditoriums.all(),
        *Suite.objects.all(),
        *facility.devices.all(),
        *facility.contacts.all(),
    )
    return {row.pk for row in rows}


def reimport(facility, *auditoriums, **fields):
    record = facility_record(**fields)
    record = replace(record, auditoriums=auditoriums or record.auditoriums)
    outcome = import_bytes(facility.organisation, flm(record))
    assert outcome.status == "updated", outcome.findings
    assert latest(facility).content() == record
    return outcome


def test_the_same_content_again_is_no_change(cinema, exhibitor):
    outcome = import_bytes(exhibitor, flm(facility_record()))
    assert (outcome.status, outcome.differences, outcome.revision) == ("unchanged", (), 1)


def test_rows_keep_their_ids(cinema):
    before = ids(cinema)
    outcome = reimport(cinema, name="Odeum Grand", contacts=(doc.Contact(name="Office"),))
    assert ids(cinema) == before
    assert outcome.revision == 2


def test_a_dry_run_shows_the_differences_and_changes_nothing(cinema, exhibitor):
    outcome = import_bytes(exhibitor, flm(facility_record(name="Odeum Grand")), dry_run=True)
    assert [(d.old, d.new) for d in outcome.differences] == [("Odeum", "Odeum Grand")]
    cinema.refresh_from_db()
    assert (cinema.name, cinema.revisions.count()) == ("Odeum", 1)


def test_media_blocks_can_trade_places(cinema):
    first, second = (factories.security_manager(cinema, name) for name in "12")
    one, two = facility_record().auditoriums
    (sm1, pr1), (sm2, pr2) = one.suites[0].devices, two.suites[0].devices
    reimport(cinema, auditorium_record(1, pr1, sm2), auditorium_record(2, pr2, sm1))
    assert (factories.security_manager(cinema, "1"), factories.security_manager(cinema, "2")) == (
        second,
        first,
    )
    assert latest(cinema).rekeyed_auditoriums == ["1", "2"]


def test_a_swapped_media_block_is_retired_with_its_certificate(cinema):
    old = factories.security_manager(cinema)
    reimport(cinema, auditorium_record(1, device_record("SM", "new")))
    new = factories.security_manager(cinema)
    old.refresh_from_db()
    assert (new.serial, new.suite_id) == ("new", old.suite_id)
    assert old.retired_at
    assert old.certificates.count() == 1


def test_what_a_file_drops_is_retired_and_comes_back_as_it_was(cinema):
    before = ids(cinema)
    reimport(cinema, screens=1)
    assert Auditorium.objects.get(name="2").retired_at
    assert Device.objects.exclude(retired_at=None).count() == 2
    reimport(cinema)
    assert ids(cinema) == before
    assert not Device.objects.exclude(retired_at=None).exists()


def test_a_new_certificate_sends_the_old_one_into_history(cinema):
    block, renewed = factories.security_manager(cinema), chain()
    outcome = reimport(cinema, auditorium_record(1, device_record("SM", "odeum-S1", chains=[renewed])))
    assert any(difference.affects_keys for difference in outcome.differences)
    held = [(row.certificate_id, bool(row.retired_at)) for row in block.certificates.order_by("id")]
    assert held == [
        (factories.chain_of("SM", "odeum-S1").leaf.fingerprint, True),
        (renewed.leaf.fingerprint, False),
    ]


def test_another_systems_flm_keeps_what_only_our_extension_says(exhibitor):
    marked = device_record(forensic_marks=(doc.ForensicMark(algorithm="urn:mark", mark_id=7),))
    spare = device_record("PR", "spare")
    ours = facility_record(auditoriums=(auditorium_record(1, marked),), unassigned_devices=(spare,))
    import_bytes(exhibitor, flm(ours))
    plain = flm(facility_record(auditoriums=(auditorium_record(1, device_record()),)))

    theirs = plain.replace(b' xmlns:hub="urn:flmhub:extension:1"', b"")
    assert theirs != plain
    assert import_bytes(exhibitor, theirs).status == "unchanged"
    assert len(import_bytes(exhibitor, plain).differences) == 2


def test_an_unknown_time_zone_leaves_the_known_one(cinema, exhibitor):
    import_bytes(exhibitor, flm(facility_record()).replace(b"Europe/Berlin", b"Europe/Berlni"))
    cinema.refresh_from_db()
    assert cinema.time_zone == "Europe/Berlin"


def test_a_facility_id_has_one_owner(cinema, rival):
    outcome = import_bytes(rival, flm(facility_record(name="Taken over")), force=True)
    assert (outcome.status, factories.codes(outcome.findings)) == ("refused", {"facility-id-taken"})
    assert (outcome.differences, outcome.id, cinema.revisions.count()) == ((), None, 1)


def test_the_revision_of_an_import_is_what_loading_the_rows_gives(cinema, exhibitor):
    """An import issues it from the rows that it has in memory."""
    shuffled = facility_record(
        addresses=(doc.Address(kind="billing", country="FR"), doc.Address(kind="physical", country="DE")),
        delivery_methods=(doc.DeliveryMethod(purpose="dcp"), doc.DeliveryMethod(purpose="kdm", tkr=True)),
        auditoriums=(auditorium_record(2, device_record("SM", "odeum-S2", chains=[chain(), chain()])),),
    )
    proposal = Proposal(file="any", identifier=cinema.identifier, content=lambda _: shuffled, issue_date=None)
    assert (
        apply_proposal(proposal, Options(actor=factories.TESTS, organisation=exhibitor)).status == "updated"
    )
    cinema.save()
    assert (latest(cinema).number, mismatches(cinema.pk)) == (2, [])
