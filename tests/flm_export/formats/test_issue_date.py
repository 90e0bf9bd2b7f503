"""An ST 430-7 export is dated when both its revision and its signer held."""

from datetime import timedelta

import pytest
from django.utils import timezone

from devices.identity import hub_identity
from flm_export.formats.flms import read_any_flm
from flm_export.models import Revision
from flm_export.revisions.other_formats import export_revision
from flmcore.findings import Refused
from tests.devices.pki.factory import authority
from tests.flm_export.formats.older_files import signer


def days_ago(days):
    return timezone.now().replace(microsecond=0) - timedelta(days=days)


@pytest.fixture
def revisions(cinema):
    """One of 300 days ago, replaced 100 days ago."""
    cinema.name = "Renamed"
    cinema.save()
    for number, days in ((1, 300), (2, 100)):
        cinema.revisions.filter(number=number).update(issued_at=days_ago(days))
    return list(Revision.objects.filter(facility=cinema).order_by("number"))


@pytest.fixture
def sign_as(settings, tmp_path):
    def install(**validity):
        settings.IDENTITY_FILE = tmp_path / "identity.pem"
        identity = authority().identity("CS.hub.example.com", key=signer().key, **validity)
        settings.IDENTITY_FILE.write_bytes(identity.to_pem())

    return install


def issue_date(revision):
    return read_any_flm(export_revision(revision, "st430-7")).document.issue_date


def refusal(revision):
    with pytest.raises(Refused) as refused:
        export_revision(revision, "st430-7")
    return refused.value.findings[0].code


def test_the_hubs_own_identity_covers_revisions_older_than_itself(revisions):
    assert [issue_date(each) for each in revisions] == [each.issued_at for each in revisions]
    assert hub_identity().chain.leaf.not_before < revisions[0].issued_at


def test_a_revision_that_held_when_the_signer_began_is_dated_then(revisions, sign_as):
    sign_as(not_before=(start := days_ago(200)))
    assert [issue_date(each) for each in revisions] == [start, revisions[1].issued_at]


def test_a_revision_replaced_before_the_signer_began_never_passes_for_news(revisions, sign_as):
    sign_as(not_before=(start := days_ago(50)))
    assert refusal(revisions[0]) == "revision-before-signer"
    assert issue_date(revisions[1]) == start


@pytest.mark.parametrize(("limit", "days"), [("not_after", 2), ("not_before", -2)])
def test_an_identity_outside_its_time_signs_nothing(revisions, sign_as, limit, days):
    sign_as(**{limit: days_ago(days)})
    assert refusal(revisions[1]) == "identity-unusable"
