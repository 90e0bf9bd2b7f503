from datetime import timedelta

from django.utils import timezone

from accounts.models import User
from facilities.models import Auditorium
from facilities.sharing import stop_sharing
from flmhub.models import KeyChange
from flmhub.notices import distributors
from tests import factories
from tests.flmhub.notices.smtp import URL
from tests.flmhub.notices.steps import after, close


def test_changed_screens_are_told_once_and_at_most_daily(cinema, booker, smtp):
    User.objects.update(wants_digest=True)
    assert "Screens: 1, 2" in after(smtp)[0].get_content()
    factories.security_manager(cinema, "2").retire()
    assert after(smtp, 0.5) == []

    [mail] = after(smtp, 1)

    text, day = mail.get_content(), factories.latest(cinema).issued_at.date()
    assert (mail["To"], mail["Subject"]) == (booker.email, "[flmhub] Keys changed at 1 cinema")
    assert f"* Odeum ({cinema.identifier})\n  Screens: 2\n" in text
    assert f"{URL}/admin/screens/?changed_since={day}" in text and "To turn this mail off" in text
    seats = Auditorium.objects.first()
    seats.seating_capacity = 7
    seats.save()
    assert after(smtp, 3) == []


def test_only_what_is_shared_now_is_told(cinema, exhibitor, rival, booker, smtp):
    factories.cinema(rival, "theirs", 1)
    close(factories.cinema(exhibitor, "closed", 1))
    assert [mail["Subject"] for mail in after(smtp)] == ["[flmhub] Keys changed at 1 cinema"]
    factories.security_manager(cinema).retire()
    stop_sharing(exhibitor, booker.organisation, None, factories.TESTS)
    assert after(smtp, 2) == []


def test_a_change_that_commits_late_is_not_missed(exhibitor, booker, smtp):
    slow = factories.latest(factories.cinema(exhibitor, "slow", 1))
    KeyChange.objects.all().delete()  # as a run sees it while its transaction is open
    factories.cinema(exhibitor, "quick", 1)
    assert "Slow" not in after(smtp)[0].get_content()
    KeyChange.objects.create(revision=slow)
    text = after(smtp, 1)[0].get_content()
    assert "Slow" in text and "Quick" not in text


def test_a_long_digest_is_cut(exhibitor, booker, smtp, monkeypatch):
    monkeypatch.setattr(distributors, "LISTED", 2)
    for key in "abc":
        factories.cinema(exhibitor, key, 1, name=key * 500)
    [mail] = after(smtp)
    assert mail.get_content().count("* ") == 2 and "And 1 more" in mail.get_content()
    assert len(mail.get_content()) < 1000


def test_turning_it_on_again_brings_no_backlog(cinema, booker, smtp):
    after(smtp)
    User.objects.update(wants_email=False)
    factories.security_manager(cinema).retire()
    assert after(smtp, 2) == []
    User.objects.update(wants_email=True)
    assert after(smtp, 4) == []


def test_old_changes_are_forgotten_even_with_no_mail_server(cinema, booker, smtp, settings):
    settings.SENDS_EMAIL = False
    assert after(smtp) == []
    KeyChange.objects.update(seen_at=timezone.now() - distributors.KEPT - timedelta(days=1))
    assert after(smtp) == [] and not KeyChange.objects.exists()
