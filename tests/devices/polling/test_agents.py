"""The hub's side: enrolling, what a credential opens, and what reports do."""

import re
import time
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.models import Role
from devices.drivers import Reading
from devices.drivers.reading_json import to_json
from devices.models import Agent, Omb
from devices.polling.addresses import set_address
from devices.polling.agents import add_agent, enrol, renew_code, revoke
from devices.tasks import poll_now
from flmhub.notices import exhibitors
from tests import factories


class Caller:
    def __init__(self, credential=""):
        self.client = Client(headers={"Authorization": f"Bearer {credential}"})

    def post(self, route, **body):
        return self.client.post(f"/api/v1/{route}/", body, "application/json")

    def orders(self):
        return self.post("agent/orders", version="1").json()["devices"]

    def report(self, number, order, chain, **more):
        reading = to_json(Reading(protocol="st430-17", sm_certificate=chain.ders[0]))
        body = {"number": number, "at": time.time(), "reading": reading, "error_code": "", "error": ""}
        return self.post("agent/reports", **order | body | more).json()["stored"]


def enrolled(exhibitor):
    agent, credential = enrol(add_agent(exhibitor, "Odeum booth", factories.TESTS).enrolment_code)
    return agent, Caller(credential)


@pytest.fixture
def caller(booth, exhibitor):
    agent, caller = enrolled(exhibitor)
    set_address(booth.device, booth.unit.host, booth.unit.port, factories.TESTS, agent=agent)
    return caller


def test_an_owner_makes_a_code_that_works_once_and_for_a_day(exhibitor, signed_in):
    add, form = reverse("admin:devices_agent_add"), {"organisation": exhibitor.pk, "name": "Odeum"}
    assert signed_in(factories.user(exhibitor, Role.EDITOR)).post(add, form).status_code == 403
    owner = signed_in(factories.user(exhibitor))
    code = re.search(r'id="secret">(.*?)<', owner.post(add, form).text)[1]
    assert code not in owner.get(reverse("admin:devices_agent_change", args=[Agent.objects.get().pk])).text
    first = Caller(Caller().post("agent/enrolment", code=code.lower()).json()["credential"])
    assert Caller().post("agent/enrolment", code=code).status_code == 400

    code = renew_code(Agent.objects.get(), factories.TESTS).enrolment_code
    Agent.objects.update(code_expires_at=timezone.now())
    assert Caller().post("agent/enrolment", code=code).status_code == 400
    assert first.orders() == []
    enrol(renew_code(Agent.objects.get(), factories.TESTS).enrolment_code)
    assert first.post("agent/orders", version="1").status_code == 401


def test_a_credential_opens_its_own_devices_and_nothing_else(booth, caller, exhibitor):
    [order], (_other, neighbour) = caller.orders(), enrolled(exhibitor)
    assert neighbour.orders() == [] and not neighbour.report(1, order, booth.unit.sm_chain)
    assert caller.client.get("/api/v1/devices/").status_code == 401
    assert Caller(factories.token(exhibitor, write=True)).post("agent/orders", version="1").status_code == 401
    revoke(booth.omb.agent, factories.TESTS)
    assert caller.post("agent/orders", version="1").status_code == 401
    assert booth.codes == {"agent-silent"}


def test_only_the_exhibitors_own_agent_can_be_named_and_takes_no_login(booth, caller, exhibitor):
    def put(**sent):
        body = {"host": "127.0.0.1", "protocol": "barco"} | sent
        return writer.client.put(f"/api/v1/devices/{booth.device.pk}/omb/", body, "application/json").json()

    writer = Caller(factories.token(exhibitor, write=True))
    rivals, _caller = enrolled(factories.organisation("rival"))
    assert list(put(agent=str(rivals.pk))) == list(put(agent="x")) == ["agent"]
    assert "flmhub agent login" in put(user="a", password="b")["user"][0]
    assert (put()["port"], put()["agent"]) == (43758, str(booth.omb.agent_id))
    assert Caller(factories.token(exhibitor)).post("agents", name="x").status_code == 403


def test_the_hub_leaves_it_to_the_agent_and_passes_on_poll_now(booth, caller):
    assert booth.poll().poll_count == 1
    before = caller.orders()
    assert caller.orders() == before
    poll_now(booth.omb)
    assert caller.orders() != before


def test_a_repeated_late_or_misdated_report_does_no_harm(booth, caller):
    [order], old = caller.orders(), booth.unit.sm_chain
    booth.unit.swap_key()
    assert caller.report(2, order, booth.unit.sm_chain, at=time.time() + 10**8)
    first = booth.omb.last_poll.at
    assert booth.omb.pending_thumbprint and booth.recipient == old and first <= timezone.now()
    assert not caller.report(2, order, old) and not caller.report(1, order, old)
    assert booth.omb.pending_thumbprint

    assert caller.report(3, order, old, at=0, reading={"serial": 1})
    assert (booth.omb.last_poll.error_code, booth.omb.last_poll.at) == ("omb-bad-reply", first)
    set_address(booth.device, "127.0.0.2", 4000, factories.TESTS)
    assert not caller.report(4, order, booth.unit.sm_chain)


def test_a_silent_agent_is_a_finding_and_one_mail(booth, caller, exhibitor):
    def told():
        letters = list(exhibitors.letters(timezone.now()))
        for letter in letters:
            letter.mark_sent()
        return [event.place for letter in letters for event in letter.context["events"]]

    factories.user(exhibitor)
    assert (booth.codes, told()) == (set(), [])
    Agent.objects.update(last_seen_at=timezone.now() - timedelta(minutes=16))
    assert (booth.codes, told(), told()) == ({"agent-silent"}, ["The site agent “Odeum booth”"], [])
    caller.orders()
    assert booth.codes == set()
    Omb.objects.update(next_poll_at=timezone.now() - timedelta(minutes=16))  # it calls, but does not report
    assert booth.codes == {"agent-silent"}
