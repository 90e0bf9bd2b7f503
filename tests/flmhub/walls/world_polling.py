from django.utils import timezone

from devices.models import Agent, OmbPoll, Sighting
from devices.polling.addresses import set_address
from tests import factories

PARAMETERS = {"agent_id": Agent}


def add_rows(facility):
    secret = facility.name
    agent = Agent.objects.create(organisation=facility.organisation, name=secret)
    omb = set_address(facility.devices.get(), f"{secret}.invalid", 4000, factories.TESTS, agent=agent)
    omb.last_poll = OmbPoll.objects.create(omb=omb, number=1, at=timezone.now(), product=secret)
    omb.poll_count = 1
    omb.save()
    Sighting.objects.create(device=omb.device, key=secret, at=timezone.now(), by_agent=True)
