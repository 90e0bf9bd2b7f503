from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, device_record
from tests.forms import page_of, text_of

HOME = "/admin/"


def test_an_empty_account_is_led_to_import_or_add(client):
    links = page_of(client.get(HOME)).xpath("//*[@id='content']//a/@href")
    assert links == [reverse("admin:flm_export_importjob_add"), "/admin/cinemas/new/"]


def test_each_figure_opens_a_list_of_just_so_many_screens(client, exhibitor):
    def ending_in(name, days):
        certified = chain("SM.IMB", not_after=timezone.now() + timedelta(days=days))
        return auditorium_record(name, device_record(serial=name, chains=[certified]))

    rooms = (
        ending_in("a", -1),
        ending_in("b", 45),
        ending_in("c", 45),
        ending_in("d", 200),
        auditorium_record("e"),
    )
    factories.cinema(exhibitor, auditoriums=rooms)
    home = page_of(client.get(HOME))

    figures = []
    for link in home.xpath("//*[@class='tiles' or @class='chart']//a[contains(@href, '/screens/')]"):
        figures.append(int(link.text_content().split()[0]))
        assert len(page_of(client.get(link.get("href"))).find_class("screen")) == figures[-1]
    assert figures[:3] == [3, 0, 2]
    assert sorted(figures[3:]) == [0] * 10 + [1, 2]


def test_every_finding_links_to_a_page_where_it_is_mended(client, exhibitor):
    rooms = (
        auditorium_record(1, device_record(chains=[])),
        auditorium_record(2, device_record("PR")),
        auditorium_record(3, device_record(serial="3", is_active=False)),
        auditorium_record(4),
    )
    cinema = factories.cinema(exhibitor, auditoriums=rooms, time_zone=None)
    findings = page_of(client.get(reverse("admin:cinema", args=[cinema.pk]))).xpath(
        "//ul[@class='findings']/li"
    )
    links = {link.text: link.get("href") for finding in findings for link in [finding.find(".//a")]}
    assert set(links) == {
        "Upload a certificate",
        "Add a media block",
        "Put it back in service",
        "Set the time zone",
    }
    for url in links.values():
        assert page_of(client.get(url)).xpath("//*[@id='content']//form[@method='post']")


def test_times_show_their_zone(client, cinema):
    assert " UTC" in text_of(client.get(HOME))
    assert " CET" in text_of(client.get(reverse("admin:cinema", args=[cinema.pk]))).replace("CEST", "CET")


def test_recent_changes_are_the_latest_of_all_cinemas(client, exhibitor):
    cinemas = [factories.cinema(exhibitor, f"c{number}", screens=1) for number in range(7)]
    for name in ("Rex", "Roxy"):
        cinemas[0].name = name
        cinemas[0].save()
    shown = [(each.facility, each.number) for each in client.get(HOME).context["revisions"]]
    assert shown == [(cinemas[0], 3), (cinemas[0], 2), *((each, 1) for each in cinemas[:2:-1])]
