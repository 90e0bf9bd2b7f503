from rest_framework.test import APIClient

from accounts.models import AuditEntry
from feeds.models import Webhook
from feeds.models.webhook import EventType
from feeds.webhooks.managing import MOST_WEBHOOKS
from tests import factories
from tests.feeds.support import put

LIST = "/api/v1/webhooks/"


def test_only_the_answer_to_post_has_the_secret(receiver, distributor, reader):
    receiver.url += "?key=hunter2"
    receiver.subscribe(distributor)
    assert receiver.secret.startswith("whsec_")
    [listed] = receiver.api.get(LIST).json()["results"]
    assert listed == receiver.shown() and "secret" not in listed
    assert (listed["url"], listed["events"]) == (receiver.url, EventType.values)
    stored = repr([*Webhook.objects.values(), *AuditEntry.objects.values()])
    assert receiver.secret.removeprefix("whsec_") not in stored
    assert "hunter2" not in reader.get(LIST).text + repr(list(AuditEntry.objects.values()))


def test_a_token_that_reads_or_is_limited_writes_nothing(receiver, exhibitor, cinema):
    receiver.subscribe(exhibitor)
    secret = factories.token(exhibitor, write=True, cinemas=[str(cinema.pk)])
    limited = APIClient(headers={"Authorization": f"Bearer {secret}"})
    assert limited.get(LIST).status_code == 403
    for client in (limited, factories.api_client(exhibitor)):
        for path in (LIST, f"{receiver.path}test/", f"{receiver.path}rotate-secret/"):
            assert client.post(path, {"url": receiver.url}, format="json").status_code == 403
        assert client.delete(receiver.path).status_code == 403
    assert receiver.api.delete(receiver.path).status_code == 204
    assert receiver.api.get(receiver.path).status_code == 404


def test_bad_settings_are_refused_by_name(receiver, writer):
    for sent, field, words in (
        ({"url": receiver.url}, "url", "outside the networks"),
        ({"url": receiver.url.replace("http", "ftp")}, "url", "not a web address"),
        ({"url": receiver.url.replace("//", "//me:hunter2@")}, "url", "user name and password"),
        ({"url": receiver.url, "events": ["keys.change"]}, "events[0]", "not a valid choice"),
        ({"url": receiver.url, "secret": "mine"}, "secret", "not known"),
        ({}, "url", "required"),
    ):
        response = writer.post(LIST, sent, format="json")
        assert response.status_code == 400
        assert words in response.json()[field][0]
    assert not Webhook.objects.exists()


def test_an_organisation_has_only_so_many(receiver, exhibitor):
    receiver.subscribe(exhibitor)
    Webhook.objects.bulk_create(Webhook(organisation=exhibitor) for _ in range(MOST_WEBHOOKS - 1))
    response = receiver.api.post(LIST, {"url": receiver.url}, format="json")
    assert response.status_code == 400 and "Delete one first" in response.text


def test_a_new_address_gets_what_waited_at_once_and_only_the_events_still_wanted(receiver, other, exhibitor):
    receiver.subscribe(exhibitor)
    put(exhibitor, "odeum")
    receiver.answers.append((503, {"Retry-After": "3600"}))
    receiver.news()
    receiver.change(url=other.url, events=["keys.changed"])
    other.secret = receiver.secret
    assert [type for type, _data in other.news()] == ["keys.changed"]
