from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.models import User
from devices.models import Device, DeviceCertificate, Fetch, Omb
from flmhub.notices import exhibitors
from plumbing.pages import admin_url
from tests import factories
from tests.flmhub.notices.smtp import URL
from tests.flmhub.notices.steps import after, cinema_expiring, close


def test_expiry_is_told_once_at_90_30_and_7_days(owner, smtp):
    cinema = cinema_expiring(owner.organisation, 100)
    told = {day: after(smtp, day) for day in (0, 9, 11, 12, 69, 71, 72, 92, 94, 95, 101, 120)}
    assert [day for day, mails in told.items() if mails] == [11, 71, 94]
    for day, days in ((11, 90), (71, 30), (94, 7)):
        [mail] = told[day]
        assert f"expires within {days} days" in mail.get_content()
    assert f"{URL}/admin/cinemas/{cinema.pk}/" in mail.get_content()
    assert f"untick “Send me e-mail” at {URL}/accounts/" in mail.get_content()
    assert mail.get_content_type() == "text/plain"


def test_one_mail_gathers_the_nearest_warning_of_each_screen(owner, smtp, monkeypatch):
    monkeypatch.setattr(exhibitors, "LISTED", 3)
    cinema_expiring(owner.organisation, 60, 5, 20, -2, -400, 400, name="Roxy & <Co>\nBcc: spy@example.com")
    [mail] = after(smtp)
    text = mail.get_content()
    assert mail["Subject"] == "[flmhub] 4 things need attention"
    assert text.index("expired on") < text.index("within 7 days") < text.index("within 30 days")
    assert "And 1 more" in text and "within 90" not in text
    assert "* Roxy & <Co> Bcc: spy@example.com, " in text and "spy" not in str(mail.items())
    assert after(smtp) == []


def test_it_is_the_chain_that_expires(owner, cinema, smtp):
    DeviceCertificate.objects.update(valid_until=timezone.now() + timedelta(days=3))
    [mail] = after(smtp)
    assert mail["Subject"] == "[flmhub] 2 things need attention"  # and not the projectors


def test_it_goes_to_the_exhibitors_members_who_want_it(owner, editor, viewer, operator, rival, smtp):
    factories.user(rival)
    cinema_expiring(owner.organisation, 5)
    User.objects.filter(pk=editor.pk).update(wants_email=False)
    User.objects.filter(pk=viewer.pk).update(is_active=False)
    assert [mail["To"] for mail in after(smtp)] == [owner.email]


@pytest.mark.parametrize(
    "put_away",
    [
        lambda block: block.retire(),
        lambda block: block.auditorium.retire(),
        lambda block: Device.objects.update(is_active=False),
        lambda block: close(block.facility),
    ],
)
def test_a_device_out_of_use_is_not_told_of(owner, smtp, put_away):
    block = factories.security_manager(cinema_expiring(owner.organisation, 5))
    long_ago = timezone.now() - timedelta(days=9)
    Omb.objects.create(
        device=block, host="omb.invalid", port=1, failing_since=long_ago, pending_thumbprint="A"
    )
    put_away(block)
    assert after(smtp) == []


def test_a_pending_key_and_a_day_down_are_told_once_each_time(owner, cinema, smtp):
    omb = Omb.objects.create(device=factories.security_manager(cinema), host="omb.invalid", port=1)
    for thumbprint in ("A", "B"):
        now = timezone.now()
        Omb.objects.update(pending_thumbprint=thumbprint, pending_since=now, failing_since=now)
        [pending], [down] = after(smtp), after(smtp, 1)
        assert "new key" in pending.get_content() and "failed" not in pending.get_content()
        assert "has failed since" in down.get_content() and "new key" not in down.get_content()
        assert URL + admin_url(omb) in down.get_content()
        assert after(smtp, 2) == []


def test_a_makers_certificate_is_told_of_once_and_only_while_it_waits(owner, cinema, smtp):
    fetch = Fetch.objects.create(device=factories.security_manager(cinema), maker="barco", serial="1")
    assert after(smtp) == []
    Fetch.objects.update(state=Fetch.State.OFFERED)
    [mail] = after(smtp)
    assert "Barco has a certificate for it" in mail.get_content()
    assert URL + admin_url(fetch) in mail.get_content()
    assert after(smtp) == []
