from django.urls import reverse

from facilities.models import Facility
from tests.feeds.source import next_run
from tests.forms import text_of


def test_a_distributors_pages_say_when_a_mirrored_cinema_is_stale(source, subscription, booker, signed_in):
    source.put("a", "a")
    next_run(subscription)
    client = signed_in(booker)
    pages = reverse("admin:screens"), reverse("admin:cinema", args=[Facility.objects.get().pk])
    assert not any("copying" in text_of(client.get(page)) for page in pages)
    source.answers["/"] = 500, {}, b""
    next_run(subscription)
    assert all("the copying fails" in text_of(client.get(page)) for page in pages)
