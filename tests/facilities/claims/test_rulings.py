"""The operator hears of contests, and settles them."""

import io

import pytest
from django.urls import reverse

from accounts.models import AuditEntry
from facilities.models import Claim, Facility
from kdms.checks.checking import check_upload
from tests import factories
from tests.facilities.claims.support import OLD, answering, listing, site_list, targets
from tests.feeds.support import Follower, identifier, put
from tests.flmhub.notices.smtp import serving_mail
from tests.flmhub.notices.steps import after
from tests.kdms.checks.files import kdm

CONTESTS = "admin:facilities_claim_changelist"


@pytest.fixture
def rule(operator, signed_in):
    def rule(ruling, facility, facility_id=OLD):
        claim = Claim.objects.get(facility=facility, identifier=facility_id)
        page = reverse(f"admin:facilities_claim_{ruling}", args=[claim.pk])
        assert page in signed_in(operator).get(reverse(CONTESTS), {"q": facility_id.upper()}).text
        return signed_in(operator).post(page, {"reason": "Saw the lease"})

    return rule


def test_settling_for_the_later_claimant_holds_through_the_losers_imports(
    first, exhibitor, rival, sees_both, rule
):
    second, follower = listing(rival, "rex", identifier=OLD), Follower(sees_both)
    follower.read()
    rule("settle", second)
    assert sorted(follower.news()) == [("old-rialto", "updated"), ("rialto", "updated")]
    assert site_list(sees_both) == {first.identifier, OLD} and not first.alternate_ids.exists()
    assert AuditEntry.objects.filter(
        organisation=exhibitor, action__regex="Took the ID .*Saw the lease"
    ).exists()
    listing(exhibitor, "rialto", OLD)
    assert answering(sees_both, OLD) == [OLD]
    assert [each[1:] for each in targets(sees_both)] == [("ready", set())] * 2


def test_a_loser_whose_facility_id_it_was_gets_another(first, rival, sees_both, rule):
    second = listing(rival, "rex", identifier=OLD)
    rule("settle", first)
    assert listing(rival, "rex", identifier=OLD) == second
    second.refresh_from_db()
    assert second.identifier.startswith("urn:uuid:")
    assert targets(sees_both) == [(first.identifier, "ready", set()), (second.identifier, "ready", set())]


def test_a_ruling_can_be_reversed(first, exhibitor, rival, sees_both, rule):
    second = listing(rival, "rex", OLD)
    rule("settle", second), rule("settle", first)
    listing(exhibitor, "rialto", OLD)
    assert targets(sees_both, facility_id=OLD) == [(first.identifier, "ready", set())]


def test_a_freed_facility_id_can_be_imported_by_its_owner(exhibitor, rival, sees_both, rule):
    squatter, wanted = listing(rival, "odeum"), identifier("odeum")
    rule("free", squatter, wanted)
    own = put(exhibitor, "odeum")
    assert listing(rival, "odeum") == squatter
    assert targets(sees_both, facility_id=wanted, facility=own.pk) == [(wanted, "ready", set())]


def test_a_mirror_keeps_its_content_and_stops_answering(first, rival, sees_both, rule):
    second = listing(rival, "rex", OLD)
    Facility.objects.filter(pk=second.pk).update(mirrored_from="https://example.com/flm/")
    rule("settle", first)
    assert second.alternate_ids.exists() and answering(sees_both, OLD) == [first.identifier]
    assert [state for _, state, _ in targets(sees_both)] == ["ready", "ready"]
    assert "detached first" in rule("free", second, second.identifier).text


def test_nobody_else_rules(first, rival, owner, signed_in):
    claim = Claim.objects.get(facility=listing(rival, "rex", OLD), identifier=OLD)
    assert signed_in(owner).get(reverse(CONTESTS)).status_code == 403
    assert signed_in(owner).post(reverse("admin:facilities_claim_free", args=[claim.pk])).status_code == 403


def test_the_earlier_holder_of_a_key_is_named_first_until_it_is_overruled(
    exhibitor, rival, operator, signed_in
):
    put(rival, "rex", "b")
    earlier, later = put(exhibitor, "odeum", "a"), put(rival, "rex", "a")
    key = kdm(factories.chain_of("SM", "a1"))

    def named():
        return check_upload(io.BytesIO(key), "kdm.xml", operator)[0].device.facility

    assert named() == earlier
    page = reverse("admin:facilities_claim_settle_key", args=[factories.security_manager(later).pk])
    assert page in signed_in(operator).get(reverse(CONTESTS)).text
    signed_in(operator).post(page)
    assert named() == later and "No ID or key is contested" in signed_in(operator).get(reverse(CONTESTS)).text


def test_the_operator_is_mailed_once_of_each(first, rival, operator, settings):
    def mailed(smtp):
        return [mail.get_content() for mail in after(smtp) if mail["To"] == operator.email]

    with serving_mail(settings) as smtp:
        assert mailed(smtp) == []
        listing(rival, "rex", OLD)
        [text] = mailed(smtp)
        assert f"Rex (Hilltop) lists the ID {OLD}, which Rialto (Riverside) had first." in text
        assert reverse(CONTESTS) in text and mailed(smtp) == []
        put(rival, "roxy", ["rialto"])
        [text] = mailed(smtp)
        assert "Roxy (Hilltop) has filed the key" in text and OLD not in text
