"""Whatever is uploaded, imported, swapped, polled or restored, no screen is green with another unit's key.

The model knows which unit stands in which screen. Its people read labels truly, but pick any file, and do not always
report a swap. The hub is excused only while nobody and nothing has told it of the unit that stands there.

For a long run: HISTORIES=200 pytest tests/devices/readiness/test_never_green_with_another_key.py
"""

import os
import uuid
from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import cycle

from django.db import transaction
from django.db.models import Q
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from devices.models import Device, Omb
from devices.models.omb import AT_ONCE
from devices.omb.simulator import Simulator
from devices.pki.chains import Chain
from devices.pki.issuing import Identity, random_public_key
from devices.polling.addresses import set_address
from devices.polling.claims import is_due
from devices.polling.sweep import sweep
from devices.readiness import Judge, State, assess, current_suites
from devices.spares import put_in
from facilities.changes import Source, changing
from facilities.models import Auditorium
from tests import factories
from tests.devices.pki.factory import authority
from tests.devices.pki.tampering import spare_key
from tests.devices.polling.booth import Booth
from tests.factories import TESTS, auditorium_record, device_record
from tests.flm_export.importing.support import as_csv, zipped


@dataclass(frozen=True)
class Unit:
    maker: str
    model: str
    serial: str  # as on its label
    name: str  # as in its certificate

    @property
    def chain(self):
        return chain_of(self)

    @property
    def label(self):
        return {"manufacturer": self.maker, "model": self.model, "serial": self.serial}


@cache
def chain_of(unit):
    return authority(f"{unit.maker.lower()}.example").certify(random_public_key(), f"SM SPB.{unit.name}")


# Chosen to be mistaken for each other: 150 in hexadecimal is 336, and GDC's two differ only before the product.
UNITS = (
    Unit("Dolby", "CAT745", "H0000336", "Dolby-CAT745-00000150"),
    Unit("GDC", "SA2100", "A90001", "A90001.SA2100.SERVERS.PRODUCTS"),
    Unit("Doremi", "IMB", "150", "IMB-150.DC.DOLPHIN.DC2.SMPTE"),
    Unit("Dolby", "CAT745", "H0000150", "Dolby-CAT745-00000096"),
    Unit("GDC", "SA2100", "A90002", "A90002.SA2100.SERVERS.PRODUCTS"),
    Unit("Doremi", "IMB", "10048", "IMB-10048.DC.DOLPHIN.DC2.SMPTE"),
    Unit("Qube", "QCPD", "10048-12-09", "QCPD-10048-12-09.XP.CA256"),
)
SCREENS = ("1", "2", "3")

screens, units = st.sampled_from(SCREENS), st.sampled_from(UNITS)
several_units = st.lists(units, min_size=1, max_size=4, unique=True)


def zip_of(units):
    return zipped({f"{unit.serial}.pem": unit.chain.pem for unit in units})


class Cinema(RuleBasedStateMachine):
    def __init__(self, exhibitor, api, sockets, seen):
        super().__init__()
        self.api, self.sockets, self.seen = api, sockets, seen
        self.states = cycle(State)  # one a step, since building their SQL is most of the cost
        self.before = transaction.savepoint()
        self.stands = dict(zip(SCREENS, UNITS, strict=False))
        self.reported = set(SCREENS)  # the last word on the screen's unit was true
        self.polled = set()  # the unit that stands there has shown its key
        self.vouched = set()  # a screen, its serial on file and its key's unit, once truly confirmed
        self.cinema = factories.cinema(exhibitor, auditoriums=self.rooms(self.stands))

    def teardown(self):
        transaction.savepoint_rollback(self.before)

    def rooms(self, keys, *, named_for_screen=False):
        def block(screen, unit):
            identifier = uuid.uuid5(uuid.NAMESPACE_URL, screen if named_for_screen else unit.name).urn
            chains = [keys[screen].chain] if keys.get(screen) else []
            return device_record(chains=chains, identifier=identifier, **unit.label)

        return tuple(auditorium_record(screen, block(screen, unit)) for screen, unit in self.stands.items())

    def block(self, screen):
        return factories.security_manager(self.cinema, screen)

    def send(self, path, data, name="file"):
        """Whether the hub took the file. It may refuse any."""
        response = self.api.post(f"/api/v1/{path}", {"file": factories.upload(data, name)})
        assert response.status_code in (200, 201, 400, 409), response.content
        return response.status_code < 400

    def post(self, path, **data):
        return self.api.post(f"/api/v1/{path}", data, format="json")

    def upload(self, screen, data):
        return self.send(f"devices/{self.block(screen).pk}/certificates/", data)

    def judge_again(self):
        self.judged = {each.auditorium.name: each for each in assess(list(current_suites(TESTS)), TESTS)}
        return self.judged

    def keyed_unit(self, readiness):
        held = readiness.recipient and readiness.recipient.certificate
        leaves = {unit.chain.ders[0]: unit for unit in UNITS}
        return held and leaves.get(bytes(held.certificate.der))

    @rule(screen=screens, unit=units, how=st.sampled_from(["unreported", "edited", "replaced"]))
    def swap(self, screen, unit, how):
        """A unit from another screen changes places with this one, and nobody reports that side of it."""
        moves = {other: self.stands[screen] for other in SCREENS if self.stands[other] == unit}
        moves[screen] = unit
        self.stands |= moves
        self.reported -= set(moves)
        self.polled -= set(moves)
        if how == "edited":
            self.correct_the_label(screen)
        elif how == "replaced":
            with changing(self.cinema, TESTS, Source.ADMIN):
                old = self.block(screen)
                put_in(Device(type="SM", **unit.label), old.suite, old)
            self.reported.add(screen)

    @rule(screen=screens)
    def correct_the_label(self, screen):
        path = f"/api/v1/devices/{self.block(screen).pk}/"
        response = self.api.patch(path, self.stands[screen].label, format="json")
        assert response.status_code == 200, response.content
        self.reported.add(screen)

    @rule(screen=screens, unit=units, is_whole=st.booleans())
    def upload_any_units_file(self, screen, unit, is_whole):
        self.upload(screen, unit.chain.pem if is_whole else unit.chain.leaf.pem)

    @rule(screen=screens, units=several_units)
    def upload_several_units(self, screen, units):
        self.upload(screen, zip_of(units))

    @rule(screen=screens, unit=units)
    def upload_authorities_alone(self, screen, unit):
        before = self.keyed_unit(self.judged[screen])
        self.upload(screen, Chain(unit.chain.ders[1:]).pem)
        assert self.keyed_unit(self.judge_again()[screen]) == before

    @rule(wrong=st.dictionaries(screens, st.none() | units), named_for_screen=st.booleans())
    def import_an_flm(self, wrong, named_for_screen):
        """Its labels are true. Any of its keys may be missing, or another unit's."""
        rooms = self.rooms(self.stands | wrong, named_for_screen=named_for_screen)
        if self.send("imports/?force=true", factories.flm(factories.facility_record(auditoriums=rooms))):
            self.reported = set(SCREENS)

    @rule(screen=screens)
    def import_a_sheet(self, screen):
        row = {"Facility ID": self.cinema.identifier, "Screen": screen, "Device type": "SM"}
        if self.send("imports/?force=true", as_csv([row | self.stands[screen].label]), "screens.csv"):
            self.reported.add(screen)

    @rule(units=several_units)
    def import_certificates(self, units):
        self.send("imports/?force=true", zip_of(units), "certificates.zip")

    @rule(screen=screens, approves=st.booleans())
    def poll(self, screen, approves):
        block, socket, chain = self.block(screen), self.sockets[screen], self.stands[screen].chain
        socket.sm_chain = chain
        socket.identity = Identity(spare_key(), Chain((Booth.identity().chain.ders[0], *chain.ders[1:])))
        if not Omb.objects.filter(pk=block.pk, port=socket.port).exists():
            Omb.objects.filter(port=socket.port).delete()
            set_address(block, socket.host, socket.port, TESTS)
        Omb.objects.filter(pk=block.pk).update(next_poll_at=AT_ONCE)
        list(sweep(lambda: is_due() & Q(pk=block.pk)))
        omb = Omb.objects.get(pk=block.pk)
        assert omb.last_poll.ok, omb.last_poll.error
        self.polled.add(screen)
        if approves and omb.pending_thumbprint:
            self.post(f"devices/{block.pk}/omb/approve/", certificate_thumbprint=omb.pending_thumbprint)

    @rule(back=st.integers(1, 6))
    def restore(self, back):
        number = max(1, factories.latest(self.cinema).number - back)
        if self.post(f"facilities/{self.cinema.pk}/revisions/{number}/restore/").status_code == 200:
            self.reported.clear()

    @rule(screen=screens)
    def confirm_if_true(self, screen):
        readiness, unit = self.judged[screen], self.stands[screen]
        if readiness.state is State.IN_DOUBT and self.keyed_unit(readiness) == unit:
            block = readiness.recipient.device
            self.post(f"devices/{block.pk}/confirmation/")
            self.vouched.add((screen, block.serial, unit))

    @rule(screen=screens)
    def put_it_right(self, screen):
        """No history is a dead end."""
        self.correct_the_label(screen)
        assert self.upload(screen, self.stands[screen].chain.pem)
        self.poll(screen, approves=True)
        self.judge_again()
        self.confirm_if_true(screen)
        readiness = self.judge_again()[screen]
        assert readiness.state is State.READY, readiness.findings

    @invariant()
    def green_is_true_and_the_database_agrees(self):
        judge, judged, state = Judge(TESTS), self.judge_again(), next(self.states)
        names = {screen for screen, readiness in judged.items() if readiness.state is state}
        suites = current_suites(TESTS).filter(judge.suites(state))
        rooms = Auditorium.objects.filter(judge.auditoriums(state), retired_at=None)
        assert {suite.auditorium.name for suite in suites} == {room.name for room in rooms} == names
        for screen, readiness in judged.items():
            self.seen[readiness.state] += 1
            unit = self.keyed_unit(readiness)
            if readiness.state is State.READY and unit != self.stands[screen]:
                serial = readiness.recipient.device.serial
                fault = f"Screen {screen} has {self.stands[screen]}, and is green with the key of {unit}"
                assert screen not in self.reported, f"{fault}, though its label was reported"
                assert screen not in self.polled, f"{fault}, though it was polled"
                assert unit.serial == serial or (screen, serial, unit) in self.vouched, f"{fault} as {serial}"


def test_no_screen_is_green_with_another_units_key(db):
    exhibitor = factories.organisation("riverside", omb_networks="127.0.0.0/8")
    api, seen = factories.api_client(exhibitor, write=True), Counter()
    with Simulator(authority=authority()) as simulator:
        sockets = {screen: simulator.add(identity=Booth.identity()) for screen in SCREENS}
        # A failing history is printed as it ran: to shrink one takes many minutes.
        run_state_machine_as_test(
            lambda: Cinema(exhibitor, api, sockets, seen),
            settings=settings(
                max_examples=int(os.environ.get("HISTORIES", 8)),
                stateful_step_count=15,
                phases=[Phase.generate],
            ),
        )
    assert set(seen) == set(State)
