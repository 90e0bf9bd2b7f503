"""An ID answers for whoever had it first."""

import io
import threading
from importlib import import_module

import pytest
from django.core.management import call_command
from django.db import connection, connections, transaction
from django.urls import reverse

from facilities.claims import contest_findings
from facilities.models import Claim, Facility
from tests import factories
from tests.facilities.claims.support import OLD, alternates, answering, feed_path, listing, site_list, targets
from tests.factories import TESTS, codes
from tests.feeds.support import Follower, identifier, record, set_archived
from tests.upgrades import todays_apps

RIALTO = identifier("rialto")
TAKINGS = {
    "alternate copied": {"alternate_ids": alternates(OLD)},
    "alternate as FacilityID": {"identifier": OLD},
    "FacilityID in other case": {"identifier": RIALTO.lower()},
    "FacilityID as alternate": {"alternate_ids": alternates(RIALTO.upper())},
}


def take(rival, fields, **options):
    return factories.import_bytes(rival, factories.flm(record("rex", ["rex"], **fields)), **options)


@pytest.fixture(params=TAKINGS)
def second(request, first, rival):
    return Facility.objects.get(pk=take(rival, TAKINGS[request.param]).id)


def test_every_spelling_gives_the_first_and_whoever_sees_both_is_told(second, sees_both):
    for spelling in (RIALTO, RIALTO.lower(), OLD, OLD.upper()):
        assert targets(sees_both, facility_id=spelling) == [(RIALTO, "ready", {"identity-copied"})]
    assert targets(sees_both, facility=second.pk) == [(second.identifier, "in_doubt", {"identity-contested"})]
    assert [each[0] for each in targets(sees_both, state="in_doubt")] == [second.identifier]


def test_the_second_never_answers_even_unseen_or_with_the_first_archived(first, second, sees_second):
    set_archived(first)
    assert answering(sees_second, OLD) == answering(sees_second, RIALTO.lower()) == []
    assert targets(sees_second) == [(second.identifier, "in_doubt", {"identity-contested"})]


def test_nobody_hears_of_a_cinema_that_it_does_not_see(first, second, owner, distributor, rival):
    first.refresh_from_db()
    assert contest_findings([first], owner) == {}
    assert targets(distributor) == [(RIALTO, "ready", set())]
    [finding] = contest_findings([second], factories.user(rival))[second.pk]
    assert "in use on this hub" in finding.message and "Rialto" not in finding.message
    assert "Rialto (Riverside) had" in contest_findings([second], TESTS)[second.pk][0].message


def test_the_change_feed_gives_no_hint_of_an_unseen_claimant(first, rival, distributor):
    follower = Follower(distributor)
    follower.read()
    listing(rival, "rex", OLD)
    assert follower.read() == []


@pytest.mark.parametrize("dry_run", [True, False])
def test_an_import_says_so(first, rival, dry_run):
    outcome = take(rival, {"identifier": OLD}, dry_run=dry_run)
    assert outcome.ok and "identity-contested" in codes(outcome.findings)


def test_the_feed_and_the_command_give_the_first(first, rival, sees_both, sees_second, tmp_path):
    take(rival, {"identifier": OLD})
    xml = factories.latest(first).xml
    assert (site_list(sees_both), site_list(sees_second), site_list(rival)) == ({RIALTO}, set(), {OLD})
    for spelling in (OLD, RIALTO.lower()):
        assert factories.api_client(sees_both).get(feed_path(spelling)).content == xml
        assert factories.api_client(sees_second).get(feed_path(spelling)).status_code == 410
    call_command("export_flm", OLD, output=tmp_path / "flm.xml", stderr=io.StringIO())
    assert (tmp_path / "flm.xml").read_bytes() == xml


def test_a_claim_outlives_edits_and_passes_on_when_it_is_dropped(first, exhibitor, rival, sees_both):
    second = listing(rival, "rex", OLD)
    listing(exhibitor, "rialto", "urn:example:more", OLD.upper(), name="Renamed")
    assert answering(sees_both, OLD) == [RIALTO]
    follower = Follower(sees_both)
    assert [
        change["identity_contested"] for change in follower.read() if change["facility_id"] != RIALTO
    ] == [True]

    listing(exhibitor, "rialto")
    assert targets(sees_both, facility_id=OLD) == [(second.identifier, "ready", set())]
    assert {change["facility_id"]: change["identity_contested"] for change in follower.read()} == {
        RIALTO: False,
        second.identifier: False,
    }


def test_saving_a_row_read_earlier_does_not_bring_an_old_state_back(first, exhibitor, rival):
    second = listing(rival, "rex", OLD)
    listing(exhibitor, "rialto")
    second.save()
    assert not Facility.objects.exclude(contest=Facility.Contest.NONE).exists()


@pytest.mark.parametrize("junk", ["", "urn:", "n/a", "0000", "TBD", "-"])
def test_a_placeholder_is_nobodys(exhibitor, rival, sees_both, junk):
    listing(exhibitor, "rialto", junk), listing(rival, "rex", junk)
    assert [state for _, state, _ in targets(sees_both)] == ["ready", "ready"]
    assert Claim.objects.count() == 2


def test_an_organisation_does_not_contest_itself_and_letter_case_tells_its_cinemas_apart(exhibitor):
    lower, upper = listing(exhibitor, "abc", OLD), listing(exhibitor, "ABC", OLD)
    assert targets(exhibitor, facility_id=upper.identifier) == [
        (upper.identifier, "ready", {"identity-shared"})
    ]
    assert answering(exhibitor, OLD) == [lower.identifier, upper.identifier]


def test_findings_take_one_query_or_none(first, rival, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert contest_findings([first], TESTS) == {}
    listing(rival, "rex", OLD)
    both = list(Facility.objects.all())
    with django_assert_num_queries(1):
        assert len(contest_findings(both, TESTS)) == 2


def test_an_editor_gives_up_an_alternate_in_the_browser(first, rival, signed_in):
    second = listing(rival, "rex", OLD)
    browser, page = (
        signed_in(factories.user(rival, "editor")),
        reverse("admin:facilities_facility_ids", args=[second.pk]),
    )
    assert page in browser.get(reverse("admin:cinema", args=[second.pk])).text
    assert "Give it up" in browser.get(page).text and "Rialto" not in browser.get(page).text
    browser.post(page, {"give_up": OLD})
    assert targets(rival) == [(second.identifier, "ready", set())]


def test_the_upgrade_reads_who_was_first_from_the_history(exhibitor, rival, sees_both):
    listing(rival, "rex")  # the older cinema, but the later claimant
    listing(exhibitor, "rialto", OLD, "n/a")
    listing(rival, "rex", OLD.upper(), "n/a")
    listing(exhibitor, "rialto", OLD, "n/a", name="Edited since")
    listing(rival, "roxy", identifier=RIALTO.lower())

    def state():
        claims = Claim.objects.values_list("facility", "identifier", "key", "standing", "facility__contest")
        return set(claims)

    kept, follower = state(), Follower(sees_both)
    follower.read()
    Claim.objects.all().delete()
    Facility.objects.update(contest=0)
    import_module("facilities.migrations.0003_first_claims").derive_claims(todays_apps, None)
    import_module("flm_export.migrations.0004_fill_ledger_news").fill(todays_apps, None)
    assert state() == kept and answering(sees_both, OLD) == [RIALTO]
    assert [change["identity_contested"] for change in follower.read()] == [True, True]


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer at a time")
@pytest.mark.django_db(transaction=True)
def test_of_two_who_take_an_id_at_once_one_is_later(exhibitor, rival):
    def take_it():
        try:
            listing(rival, "rex", OLD)
        finally:
            connections.close_all()

    listing(exhibitor, "rialto"), listing(rival, "rex")
    other = threading.Thread(target=take_it)
    with transaction.atomic():
        listing(exhibitor, "rialto", OLD)
        other.start()
        other.join(0.5)
    other.join()
    assert dict(Facility.objects.values_list("name", "contest")) == {"Rialto": 1, "Rex": 2}


@pytest.mark.samples
@pytest.mark.parametrize("case", ["alternate-copied", "id-in-other-case", "id-is-the-alternate"])
def test_the_cases(samples, exhibitor, rival, sees_both, case):
    folder = samples.parent / "cases" / "keys"
    factories.import_bytes(exhibitor, (folder / "00-cinema.xml").read_bytes())
    assert "identity-contested" in codes(
        factories.import_bytes(rival, (folder / f"07-{case}.xml").read_bytes()).findings
    )
    for spelling in (RIALTO, RIALTO.lower(), OLD):
        assert {(name, *found) for name, _, found in targets(sees_both, facility_id=spelling)} == {
            (RIALTO, "identity-copied")
        }
