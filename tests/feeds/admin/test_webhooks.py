import re

from django.urls import reverse

from feeds.models import Delivery, Webhook
from plumbing.pages import admin_url
from tests.feeds.support import put
from tests.feeds.webhooks.receiver import Receiver

ADD = "/admin/feeds/webhook/add/"


def secret_on(response):
    assert "no-store" in response["Cache-Control"]
    return re.search(r'id="secret">(.*?)<', response.text)[1]


def test_from_adding_one_to_deleting_it(exhibitor, distributor, booker, signed_in):
    client = signed_in(booker)
    with Receiver() as receiver:
        form = {"url": receiver.url, "events": ["keys.changed"]}
        assert "outside the networks" in client.post(ADD, form).text
        distributor.feed_networks = "127.0.0.1/32"
        distributor.save()
        receiver.secret = secret_on(client.post(ADD, form))
        webhook = Webhook.objects.get(organisation=distributor)
        page = admin_url(webhook)

        client.post(page, {"test": ""})
        assert receiver.news() == [("webhook.test", {"webhook": str(webhook.pk)})]
        put(exhibitor, "odeum", identifier="urn:x:a&b")
        receiver.answers.append(410)
        receiver.news()
        shown = client.get(page).text
        assert "answered 410 Gone" in shown and "urn:x:a&amp;b" in shown and receiver.secret not in shown
        entry = reverse("admin:feeds_webhook_delivery", args=[webhook.pk, Delivery.objects.latest("pk").pk])
        assert "Switch it on first" in client.post(entry, follow=True).text

        receiver.secret = secret_on(client.post(admin_url(webhook, "rotate")))
        receiver.answers.append(500)
        for path, button in ((page, "switch_on"), (page, "resend"), (entry, "")):
            client.post(path, {button: ""})
            assert [type for type, _data in receiver.news()] == ["keys.changed"]

    client.post(admin_url(webhook, "edit"), form)
    assert "Switched off" in client.get(reverse("admin:feeds_webhook_changelist")).text
    client.post(admin_url(webhook, "delete"))
    assert not Webhook.objects.exists() and not Delivery.objects.exists()


def test_the_operator_adds_one_for_an_organisation_and_a_viewer_none(exhibitor, operator, viewer, signed_in):
    exhibitor.feed_networks = "127.0.0.1/32"
    exhibitor.save()
    with Receiver() as receiver:
        form = {"url": receiver.url, "events": ["kdm.stale"], "organisation": exhibitor.pk}
        assert signed_in(viewer).post(ADD, form).status_code == 403
        assert secret_on(signed_in(operator).post(ADD, form))
    assert Webhook.objects.get().organisation == exhibitor
