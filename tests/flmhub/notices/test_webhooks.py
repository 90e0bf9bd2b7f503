from accounts.models import Role
from tests import factories
from tests.feeds.support import put
from tests.feeds.webhooks.receiver import Receiver
from tests.flmhub.notices.steps import after


def test_owners_are_told_once_that_a_webhook_was_switched_off(exhibitor, distributor, booker, smtp):
    factories.user(distributor, Role.VIEWER)
    with Receiver() as receiver:
        receiver.subscribe(distributor, "facility.updated").answers.append(410)
        put(exhibitor, "odeum")
        receiver.news()
        [mail] = [each for each in after(smtp) if "attention" in each["Subject"]]
        assert mail["To"] == booker.email
        assert receiver.url in mail.get_content() and "410 Gone" in mail.get_content()
        receiver.api.post(f"{receiver.path}test/")
        assert len(receiver.news()) == 1
    assert after(smtp) == []
