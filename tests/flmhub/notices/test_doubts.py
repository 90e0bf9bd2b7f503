from django.utils import timezone

from devices.models import Omb
from tests import factories
from tests.flmhub.notices.smtp import URL
from tests.flmhub.notices.steps import after


def relabel(block, serial):
    block.serial = serial
    block.save()


def test_a_screen_is_told_of_each_time_that_it_falls_into_doubt(owner, exhibitor, smtp):
    room = factories.auditorium_record(1, factories.device_record(serial="1001"))
    cinema = factories.cinema(exhibitor, auditoriums=(room,))
    block = factories.security_manager(cinema)
    for _time in range(2):
        assert after(smtp) == []
        relabel(block, "1002")
        [mail] = after(smtp)
        assert "In doubt: The certificate is of the serial 1001" in mail.get_content()
        assert f"{URL}/admin/cinemas/{cinema.pk}/#screen-{block.auditorium_id}" in mail.get_content()
        assert after(smtp) == []
        relabel(block, "1001")


def test_a_pending_key_is_one_thing_and_not_two(owner, cinema, smtp):
    block = factories.security_manager(cinema)
    Omb.objects.create(
        device=block, host="omb.invalid", port=1, pending_thumbprint="A", pending_since=timezone.now()
    )
    [mail] = after(smtp)
    assert mail["Subject"] == "[flmhub] 1 thing needs attention"


def test_the_mail_names_no_cinema_of_another_exhibitor(owner, exhibitor, rival, smtp):
    room = factories.auditorium_record(1, factories.device_record(serial="1001"))
    factories.cinema(rival, "hidden", auditoriums=(room,))
    for key in ("rex", "roxy"):
        factories.cinema(exhibitor, key, auditoriums=(room,))
    [mail] = after(smtp)
    assert "Roxy, auditorium 1" in mail.get_content() and "Hidden" not in mail.get_content()
