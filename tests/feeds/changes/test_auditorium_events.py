"""Distributors are told what became of a screen: in the feed, the history and the digest."""

from dataclasses import replace
from importlib import import_module

import pytest
from django.urls import reverse

from devices.models import BlockedCertificate
from feeds.models import LedgerEntry
from flm_export.models import Publication
from tests import factories
from tests.feeds.support import Follower, put, record
from tests.flmhub.notices.smtp import serving_mail
from tests.flmhub.notices.steps import after
from tests.upgrades import todays_apps


@pytest.fixture
def odeum(exhibitor):
    return put(exhibitor, "odeum", "aa")


@pytest.fixture
def follower(odeum, distributor):
    follower = Follower(distributor)
    follower.read()
    return follower


def told(follower):
    [change] = follower.read()
    return [" ".join(filter(None, each.values())) for each in change["auditorium_events"]]


def test_each_event_has_its_name_and_is_said_once(odeum, exhibitor, follower):
    for blocks, events in (("a", ["2 closed"]), ("aa", ["2 reopened"]), ("baa", ["1 keys_changed", "3 new"])):
        put(exhibitor, "odeum", blocks)
        assert told(follower) == events
    screen = odeum.auditoriums.get(name="1")
    screen.name = "Grand"
    screen.save()
    assert told(follower) == ["Grand renamed 1"]


def test_an_import_renames_a_screen_whose_keys_stay(exhibitor, follower):
    one, two = record("odeum", "aa").auditoriums
    put(exhibitor, "odeum", auditoriums=(one, replace(two, name="Studio")))
    assert told(follower) == ["Studio renamed 2"]


def test_a_reader_that_is_behind_gets_how_it_ended(exhibitor, follower):
    for blocks in ("ab", "a", "ab"):
        put(exhibitor, "odeum", blocks)
    assert told(follower) == ["2 keys_changed", "2 reopened"]


def test_the_history_and_the_digest_say_closed(odeum, booker, reader, signed_in, settings):
    with serving_mail(settings) as smtp:
        after(smtp)
        odeum.auditoriums.get(name="2").retire()
        [mail] = after(smtp, 2)
    assert mail["Subject"] == "[flmhub] Screens changed at 1 cinema"
    assert "were closed" in mail.get_content() and "Make their KDMs again" not in mail.get_content()
    revision = reader.get(f"/api/v1/facilities/{odeum.pk}/revisions/2/").json()
    assert revision["auditorium_events"] == [{"auditorium": "2", "event": "closed", "was": None}]
    page = signed_in(booker).get(reverse("admin:index")).text
    assert "auditorium 2 closed" in page and "keys changed in" not in page


def test_a_block_is_reported_without_a_revision(odeum, follower):
    block = BlockedCertificate(
        thumbprint=factories.chain_of("SM", "a2").leaf.certificate_thumbprint, reason="Stolen"
    )
    for act in (block.save, block.delete):
        act()
        [change] = follower.read()
        assert (change["revision"], change["rekeyed_auditoriums"]) == (1, ["2"])
        assert change["auditorium_events"] == [{"auditorium": "2", "event": "block_changed", "was": None}]
    assert follower.read() == []


def test_the_first_change_after_the_upgrade_is_named_too(exhibitor, follower):
    put(exhibitor, "odeum", "a")
    follower.read()
    Publication.objects.update(screens={})
    LedgerEntry.objects.update(identifier="")
    import_module("flm_export.migrations.0004_fill_ledger_news").fill(todays_apps, None)
    put(exhibitor, "odeum", "aa")
    assert told(follower) == ["2 reopened"]
