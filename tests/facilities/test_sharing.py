import pytest

from facilities.models import Facility, Share
from plumbing.pages import admin_url
from tests import factories
from tests.forms import errors_of, saved, submit, text_of

ADD = "/admin/facilities/share/add/"


def test_an_owner_shares_a_cinema_and_stops(cinema, owner, signed_in):
    factories.cinema(owner.organisation, "annex", 1)
    booker, browser = factories.user(factories.organisation("indie", "distributor")), signed_in(owner)

    listed = browser.get(saved(submit(browser, ADD, distributor=" indie ", facility=cinema.pk)).url)

    assert list(Facility.objects.visible_to(booker)) == [cinema]
    assert "Stop sharing" in text_of(listed)
    saved(submit(browser, admin_url(Share.objects.get(), "delete")))
    assert not Facility.objects.visible_to(booker).exists()
    log = text_of(browser.get("/admin/accounts/auditentry/?q=Indie"))
    assert "Shared Odeum with Indie" in log and "Stopped sharing Odeum with Indie" in log


@pytest.mark.parametrize(
    ("slug", "cause"),
    [
        ("northlight", "shared already"),
        ("hilltop", "No distributor"),
        ("nobody", "No distributor"),
        ("a\0", "Null"),
    ],
)
def test_a_wrong_distributor_gets_its_cause(owner, distributor, rival, signed_in, slug, cause):
    assert cause in errors_of(submit(signed_in(owner), ADD, distributor=slug))


def test_nobody_shares_what_is_not_theirs(owner, editor, booker, rival, signed_in):
    theirs = factories.cinema(rival, "theirs", 1)
    for fields in ({"facility": theirs.pk}, {"exhibitor": rival.pk}):
        assert errors_of(submit(signed_in(owner), ADD, distributor="northlight", **fields))
    for actor in (editor, booker):
        assert signed_in(actor).get(ADD).status_code == 403
        assert signed_in(actor).post(admin_url(Share.objects.get(), "delete")).status_code == 403
