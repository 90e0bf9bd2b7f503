from django.urls import reverse

from accounts.models import Role
from facilities.changes import Source
from facilities.models import Auditorium, Share
from flm_export.formats import document as doc
from flm_export.importing.doubles import merge_cinemas
from kdms.models import Alias, BookedScreen, Booking
from plumbing.pages import admin_url
from tests import factories
from tests.factories import TESTS, upload
from tests.kdms.bookings.steps import block, book, coverage, day, file
from tests.kdms.checks.files import CPL

ADD = "/admin/kdms/booking/add/"


def form(**fields):
    return {
        "title": "Night",
        "cpl_ids": CPL,
        "needs": "all",
        "first_day": day(3),
        "last_day": day(9),
    } | fields


def choose(client, line, room):
    path = reverse("admin:kdms_booking_line", args=[line.booking_id, line.pk])
    return client.post(path, {"auditorium": room.pk}, follow=True).text


def test_a_list_is_pasted_corrected_once_and_remembered(cinema, booker, signed_in, desk):
    client, pasted = signed_in(booker), "Odeum\tCologne\t1\tK1\nOdeum\tCologne\t2\tK1\n<b>\t\t\t"
    file(desk, block(1))
    page = client.post(ADD, form(pasted=pasted), follow=True).text
    assert ("3 of 3 have no working key" in page, "The nearest is Odeum, Köln" in page) == (True, True)
    assert "&lt;b&gt;" in page

    first, second, _third = BookedScreen.objects.all()
    room = Auditorium.objects.get(name="1")
    assert "That settled 1 more line" in choose(client, first, room)
    assert "has this screen already" in choose(client, second, room)
    assert coverage(desk, first.booking_id) == ["covered", "missing", "not_ready"]

    client.post(ADD, form(file=upload("Code,Screen\nk1,1\n")))
    assert coverage(desk, Booking.objects.order_by("pk").last().pk) == ["covered"]

    Share.objects.all().delete()
    alias = Alias.objects.get(kind="code")
    assert "no longer see" in client.get(admin_url(alias)).text
    assert client.post(admin_url(alias, "delete"), {"post": "yes"}).status_code == 302
    assert not Alias.objects.filter(kind="code").exists()


def test_a_bad_form_keeps_what_was_typed_and_books_nothing(booker, signed_in):
    bad = form(pasted="Rex,Ulm,1,7,Friday", cpl_ids="Night", last_day=day(2))
    page = signed_in(booker).post(ADD, bad).text
    for said in ("Row 1: This has more", "is no CPL ID", "must end after", "Rex,Ulm,1,7,Friday"):
        assert said in page
    assert not Booking.objects.exists()


def test_one_correction_follows_a_merged_cinema(exhibitor, cinema, booker, signed_in, desk):
    booking = book(desk, screens=[{"cinema": "Odeum", "screen": name} for name in "12"])
    address = doc.Address(kind="physical", street="2 Ring", city="Ulm", country="DE")
    kept = factories.cinema(
        exhibitor, "rex", 0, addresses=(address,), auditoriums=(doc.Auditorium(name="9"),)
    )
    assert merge_cinemas(kept, cinema, TESTS, Source.CODE).ok
    assert coverage(desk, booking) == ["not_ready", "not_ready"]
    choose(signed_in(booker), BookedScreen.objects.first(), kept.auditoriums.get(name="1"))
    assert coverage(desk, booking) == ["missing", "missing"]


def test_readers_see_and_change_nothing(cinema, distributor, owner, signed_in, desk):
    booking = book(desk, screens=[{"cinema": "Odeum", "screen": "1", "code": "SECRET"}, {"cinema": "SECRET"}])
    page, line = admin_url(Booking.objects.get()), BookedScreen.objects.first()
    for user in (factories.user(distributor, Role.VIEWER), owner):
        client = signed_in(user)
        for path in ("/admin/", "/admin/kdms/booking/", page):
            text = client.get(path).text
            assert ("Night &lt;Train&gt;" in text, "No KDM" in text) == (True, True), path
            assert user.is_distributor or "SECRET" not in text
        for action in ("edit", "remove", "look-again", f"lines/{line.pk}", f"lines/{line.pk}/remove"):
            assert client.post(f"{page}{action}/").status_code == 403
        assert client.post(ADD, form()).status_code == 403
    assert len(coverage(desk, booking)) == 2
