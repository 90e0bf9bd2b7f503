from datetime import timedelta

from django.utils import timezone

from accounts.joining import join
from accounts.models import Role
from flmhub.notices.sending import send_due_notices
from tests import factories
from tests.flmhub.notices.steps import after, cinema_expiring


def scheduled(smtp, minute):
    send_due_notices(timezone.now() + timedelta(minutes=minute), patient=True)
    return smtp.take()


def test_a_burst_gives_one_mail_within_minutes(cinema, booker, smtp):
    after(smtp)
    for minute, screen in enumerate("12"):
        factories.security_manager(cinema, screen).retire()
        assert scheduled(smtp, minute) == []
    assert scheduled(smtp, 2) == []
    [mail] = scheduled(smtp, 3)
    assert "Screens: 1, 2" in mail.get_content() and scheduled(smtp, 4) == []


def test_a_burst_that_goes_on_is_told_after_ten_minutes(cinema, booker, smtp):
    assert scheduled(smtp, 0) == []
    factories.security_manager(cinema).retire()
    assert len(scheduled(smtp, 10)) == 1


def test_changes_that_a_distributor_cannot_see_do_not_hold_its_mail_back(cinema, rival, booker, smtp):
    assert scheduled(smtp, 0) == []
    factories.cinema(rival, "theirs", 1)
    assert len(scheduled(smtp, 2)) == 1


def test_a_member_is_told_for_each_organisation_and_only_within_its_limit(exhibitor, rival, smtp):
    own = cinema_expiring(exhibitor, 5, key="own")
    cinema_expiring(exhibitor, 5, key="other")
    cinema_expiring(rival, 5, key="theirs")
    join(factories.user(rival), exhibitor, Role.EDITOR, [str(own.pk)])
    texts = [mail.get_content() for mail in after(smtp)]
    assert [[name for name in ("Own", "Other", "Theirs") if f"* {name}" in text] for text in texts] == [
        ["Own"],
        ["Theirs"],
    ]
    assert after(smtp) == []
