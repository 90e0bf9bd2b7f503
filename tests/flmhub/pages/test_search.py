import io
import re
import zipfile

import pytest
from django.urls import reverse

from flm_export.models import Revision
from tests import factories
from tests.factories import auditorium_record, device_record, latest
from tests.forms import page_of, text_of

SCREENS = "/admin/screens/"


@pytest.fixture
def client(booker, signed_in, cinema, exhibitor):
    premium = auditorium_record(
        "Gold", device_record(), device_record("PR", resolution="4K"), digital_3d_active=True
    )
    factories.cinema(
        exhibitor, "paris", name="Élysée", addresses=(), auditoriums=(premium, auditorium_record("Salon"))
    )
    return signed_in(booker)


def found(client, **query):
    return [
        row.find("a").text.split()[-1] for row in page_of(client.get(SCREENS, query)).find_class("screen")
    ]


def test_one_box_finds_by_name_city_id_serial_and_thumbprint(client, cinema):
    leaf = factories.chain_of("SM", "odeum-S2").leaf
    assert found(client, q="elysee") == ["Gold", "Salon"]
    assert found(client, q="KOLN") == found(client, q=cinema.identifier) == ["1", "2"]
    for words in ("odeum-S2", leaf.certificate_thumbprint, leaf.public_key_thumbprint):
        assert found(client, q=words) == ["2"]
    assert "Nothing matches" in text_of(client.get(SCREENS, {"q": "nowhere"}))


def test_filters(client):
    assert found(client, has=["4k", "3d"], ready="yes") == ["Gold"]
    assert found(client, ready="no") == ["Salon"]
    assert found(client, has="captions") == []


@pytest.mark.parametrize(
    "query", [{"ready": "x"}, {"changed_since": "soon"}, {"q": "\0"}, {"expires": "9999-12"}]
)
def test_an_odd_filter_lists_nothing(client, query):
    assert found(client, **query) == []


def test_screens_whose_keys_changed_since_a_date(client, cinema):
    assert found(client, changed_since="2020-01-02") == []  # a new cinema has no stale keys
    Revision.objects.update(issued_at="2020-01-01T00:00Z")
    cinema.auditoriums.get(name="1").retire()
    cinema.devices.get(serial="odeum-P2").retire()
    assert found(client, changed_since="2020-01-02") == ["2"]
    assert "Auditorium 1 was removed" in text_of(client.get(SCREENS, {"changed_since": "2020-01-02"}))


def test_a_selection_downloads_in_every_format(client, cinema):
    url = reverse("admin:download_screens")
    files = {}
    for format in page_of(client.get(SCREENS)).xpath("//select[@name='format']/option/@value"):
        files[format] = b"".join(client.post(url, {"format": format, "which": "chosen", "chosen": cinema.pk}))
    assert files.keys() == {"st430-16", "st430-7", "flmx", "csv", "xlsx", "dcpomatic", "chains"}
    flms = zipfile.ZipFile(io.BytesIO(files["st430-16"]))
    assert [flms.read(name) for name in flms.namelist()] == [latest(cinema).xml]

    matching = b"".join(client.post(f"{url}?q=elysee", {"format": "csv", "which": "all"})).decode()
    assert ("Élysée" in matching, "Odeum" in matching) == (True, False)
    assert "Tick at least one" in text_of(client.post(url, {"format": "csv", "which": "chosen"}, follow=True))


def test_a_distributor_is_offered_no_edit_control(client):
    """Follows links from the home page, to each page once."""
    edits = re.compile(
        r"/(add|add-screen|copy|media-block|move|retire|restore|archive|delete|choose|certificates)/$"
    )
    own = re.compile(
        r"/accounts/|/flm/|/(distributorroot|accessrequest|problemreport|kdms|webhook|subscription)/"
    )
    queue, seen = ["/admin/"], set()
    while queue:
        response = client.get(queue.pop())
        if "html" in response["Content-Type"]:
            page = page_of(response)
            assert not page.xpath("//*[@name='_save']")
            links = {
                href.partition("#")[0] for href in page.xpath("//a[starts-with(@href, '/admin/')]/@href")
            }
            for link in sorted(links):
                path = link.partition("?")[0]
                if not own.search(link) and path not in seen:
                    assert not edits.search(path)
                    seen.add(path)
                    queue.append(link)
    assert len(seen) > 15
