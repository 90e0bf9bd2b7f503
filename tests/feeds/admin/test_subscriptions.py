import io

import pytest
from django.core import serializers
from django.core.management import CommandError, call_command
from django.urls import reverse

from accounts.models import AuditEntry
from facilities.models import Facility
from feeds.models import Subscription
from feeds.subscriptions.credentials import Credentials, unseal
from feeds.subscriptions.runs import run_if_due
from plumbing.pages import admin_url
from tests.factories import codes
from tests.feeds.source import Source, next_run, subscribe
from tests.forms import errors_of, saved, text_of, values_of

ADD = "/admin/flm_export/subscription/add/"
SECRET = Credentials("booth", "hunter2")


@pytest.fixture
def browser(signed_in, owner):
    return signed_in(owner)


def submit(client, page, values=None, **changes):
    """As `tests.forms.submit`, which cannot set a field that is named url."""
    return client.post(page, (values or values_of(client.get(page))) | changes)


def stored_credentials():
    subscription = Subscription.objects.get()
    return unseal(subscription.sealed_credentials, subscription.url)


@pytest.mark.parametrize("in_address", [True, False])
def test_credentials_are_encrypted_and_never_shown(browser, source, in_address):
    typed = {"url": source.url, "username": "booth", "password": "hunter2"}
    if in_address:
        typed = {"url": source.url.replace("//", "//booth:hunter2@")}
    again = submit(browser, ADD, name="", **typed)
    assert errors_of(again) and b"hunter2" not in again.content
    status = saved(submit(browser, ADD, name="Upstream", **typed)).url

    subscription = Subscription.objects.get()
    assert (subscription.url, stored_credentials()) == (source.url, SECRET)
    assert "hunter2" not in serializers.serialize("json", [subscription, *AuditEntry.objects.all()])
    for page in (
        status,
        admin_url(subscription, "edit"),
        reverse("admin:feeds_subscription_changelist"),
    ):
        assert b"hunter2" not in browser.get(page).content
    assert "already" in errors_of(submit(browser, ADD, name="Twice", url=source.url))


@pytest.mark.parametrize("url", ["flm.example", "ftp://", "http://", "http://[", "https://a:99999/"])
def test_a_bad_address_is_named(browser, url):
    assert "not a web address" in errors_of(submit(browser, ADD, name="Upstream", url=url))


def test_another_origin_needs_the_credentials_again(browser, exhibitor, source):
    subscription = subscribe(exhibitor, source.url, SECRET)
    source.put("a")
    run_if_due(subscription.pk)
    edit = admin_url(subscription, "edit")
    saved(submit(browser, edit, url=f"{source.url}?key=hunter2"))
    assert (stored_credentials(), Facility.objects.get().mirrored_from) == (SECRET, source.url)
    assert not AuditEntry.objects.filter(action__contains="hunter2").exists()
    with Source() as other:
        assert "another server" in errors_of(submit(browser, edit, url=other.url))
        saved(submit(browser, edit, url=other.url, forget="on"))
    assert (stored_credentials(), Facility.objects.get().mirrored_from) == (None, other.url)


def test_a_new_secret_key_is_a_clear_failure(browser, exhibitor, source, settings, signed_in, owner):
    subscription = subscribe(exhibitor, source.url, SECRET)
    settings.SECRET_KEY = "another"
    assert codes(run_if_due(subscription.pk).findings) == {"feed-credentials-unreadable"}
    assert source.requests == []
    saved(submit(signed_in(owner), admin_url(subscription, "edit"), password="again"))
    assert run_if_due(subscription.pk).result == "done"


def test_run_now_and_its_outcome(browser, source, subscription):
    run_if_due(subscription.pk)
    source.put("a"), source.put("b")
    del source.flms["/b"]
    saved(submit(browser, admin_url(subscription)))
    run_if_due(subscription.pk)
    text = text_of(browser.get(admin_url(subscription)))
    assert "Done, with problems" in text and "Not up to date: 1" in text and "410 Gone" in text


def test_confirming_archives_exactly_what_was_shown(browser, source, subscription):
    for key in "abc":
        source.put(key, name=f"Cinema {key}")
    next_run(subscription)
    del source.sites["a"], source.sites["b"]
    next_run(subscription)
    assert "2 cinemas are no longer" in text_of(browser.get(admin_url(subscription)))
    page = admin_url(subscription, "removal")
    shown = browser.get(page)
    assert "Cinema b" in text_of(shown) and "Cinema c" not in text_of(shown)

    source.sites.clear()
    next_run(subscription)
    again = submit(browser, page, values_of(shown))
    assert "changed since" in errors_of(again) and "Cinema c" in text_of(again)
    saved(submit(browser, page, values_of(again)))
    assert run_if_due(subscription.pk).counts == {"archived": 3}


def test_detaching_and_deleting_leave_ordinary_cinemas(
    browser, source, subscription, signed_in, editor, booker
):
    source.put("a"), source.put("b")
    next_run(subscription)
    detach = reverse("admin:feeds_subscription_detach", args=[Facility.objects.first().pk])
    assert {signed_in(editor).post(page).status_code for page in (detach, ADD)} == {403}
    assert signed_in(booker).post(detach).status_code == 404
    saved(submit(browser, detach))
    assert Facility.objects.editable_by(editor).count() == 1
    saved(submit(browser, admin_url(subscription, "delete")))
    assert Facility.objects.editable_by(editor).count() == 2 and not Subscription.objects.exists()


def test_the_operator_chooses_the_exhibitor(signed_in, operator, exhibitor, source):
    saved(submit(signed_in(operator), ADD, name="Upstream", url=source.url, organisation=exhibitor.pk))
    assert Subscription.objects.get().organisation == exhibitor


def test_the_command_adds_a_subscription_once_and_syncs(exhibitor, source, monkeypatch, capsys):
    source.put("a")
    with pytest.raises(CommandError, match="Not everything"):
        call_command("subscribe", source.url, org=exhibitor.slug)
    assert "address-not-allowed" in capsys.readouterr().out
    exhibitor.feed_networks = "127.0.0.1/32"
    exhibitor.save()
    monkeypatch.setattr("sys.stdin", io.StringIO("hunter2\n"))
    call_command("subscribe", source.url, org=exhibitor.slug, user="booth", password_stdin=True)
    assert (capsys.readouterr().out, stored_credentials()) == ("Done: 1 created\n", SECRET)
