from django.urls import reverse

from tests.factories import codes
from tests.forms import errors_of, saved, submit


def test_the_browser_refuses_a_second_spelling_and_the_api_warns_of_it(cinema, editor, signed_in, writer):
    client = signed_in(editor)
    refused = submit(client, reverse("admin:facilities_auditorium_add"), facility=cinema.pk, name="Screen 01")
    assert "already has the auditorium “1”" in str(errors_of(refused))
    second = reverse("admin:facilities_auditorium_change", args=[cinema.auditoriums.get(name="2").pk])
    assert errors_of(submit(client, second, name="screen 1"))
    saved(submit(client, second, name="Screen 2"))

    added = writer.post("/api/v1/auditoriums/", {"facility": cinema.pk, "name": "Screen 1"}, format="json")
    assert (added.status_code, codes(added.json()["findings"])) == (201, {"auditorium-names-alike"})
    saved(
        submit(
            client,
            reverse("admin:facilities_auditorium_change", args=[added.json()["id"]]),
            seating_capacity=9,
        )
    )
