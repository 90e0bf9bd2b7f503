from django.urls import reverse

from devices.models import Device
from tests import factories
from tests.devices.fleet.conftest import estate  # noqa: F401
from tests.forms import errors_of, page_of, text_of, values_of

FLEET = "/admin/fleet/"


def rows_of(response):
    return page_of(response).xpath("//*[contains(@class, 'fleet')]/table/tbody/tr")


def test_the_chart_and_the_counts_lead_to_their_rows(client, estate):  # noqa: F811
    page = page_of(client.get(FLEET, {"group": ["maker", ""], "model": "", "type": "SM"}))
    links = page.xpath("//table[@class='ending' or @class='list counts']//a")
    assert [int(link.text_content()) for link in links] == [1, 2, 1, 1, 1, 2, 4, 1]
    for link in links:
        assert len(rows_of(client.get(link.get("href")))) == int(link.text_content())


def test_a_wrong_address_shows_no_rows_and_says_why(client, cinema):
    response = client.get(FLEET, {"expires_before": "March", "group": "colour"})
    assert response.status_code == 400
    assert b"expires_before: " in response.content
    assert b"is not a valid choice" in response.content


def test_all_that_match_means_those_that_matched_when_it_was_chosen(client, cinema, exhibitor):
    address = f"{reverse('admin:edit_fleet')}?type=SM"
    sent = values_of(client.post(address, {"which": "all"})) | {"model": "Renamed"}
    later = factories.cinema(exhibitor, "later", 1)
    [save] = page_of(client.post(address, sent)).xpath("//button[@name='apply']")
    assert save.text == "Save 2 changes"

    unseen = client.post(address, sent | {"apply": save.get("value"), "model": "Other"})
    assert "since the preview" in errors_of(unseen)
    assert client.post(address, sent | {"apply": save.get("value")}).url == f"{FLEET}?type=SM"
    assert [unit.facility for unit in Device.objects.filter(model="Renamed")] == [cinema, cinema]
    assert (factories.latest(cinema).number, factories.latest(later).number) == (2, 1)


def test_a_viewer_is_offered_no_edit(signed_in, viewer, cinema):
    client = signed_in(viewer)
    assert "Edit" not in text_of(client.get(FLEET))
    assert client.post(reverse("admin:edit_fleet"), {"which": "all"}).status_code == 403


def test_the_search_for_cinemas_finds_makers_and_models(client, estate):  # noqa: F811
    def found(words):
        page = page_of(client.get(reverse("admin:screens"), {"q": words}))
        return page.xpath("//*[@class='panel result']//h2/a/text() | //li[@class='screen']/a/text()")

    assert found("doremi") == [
        *("astor", "Auditorium 1", "Auditorium 2", "Élysée", "Screen 2", "Zoo", "Auditorium 1")
    ]
    assert found("zoo ims2000") == ["Zoo", "Auditorium 1"]
    assert found("ecran") == ["Élysée", "Screen 2"]
    assert found("elysee") == ["Élysée", "Screen 2", "Screen 10"]
