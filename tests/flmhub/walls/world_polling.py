from django.utils import timezone

from devices.models import OmbPoll
from devices.models.agent import Agent
from devices.models.omb import Sighting
from devices.polling.addresses import set_address
from tests import factories


def add_rows(facility):
    secret = facility.name
    omb = set_address(facility.devices.get(), f"{secret}.invalid", 4000, factories.TESTS)
    omb.last_poll = OmbPoll.objects.create(omb=omb, number=1, at=timezone.now(), product=secret)
    omb.poll_count = 1
    omb.agent = Agent.objects.create(organisation=facility.organisation, name=secret)
    omb.save()
    Sighting.objects.create(device=omb.device, key=secret, at=timezone.now(), by_agent=True)
