"""What a poll records, and what it puts into the FLM."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from devices.holders import suite_recipients
from devices.models import Component, Omb, OmbPoll
from devices.models.omb import AT_ONCE
from devices.omb import packs
from devices.omb.codes import OmbStatus
from devices.pki.chains import Chain
from devices.pki.issuing import random_public_key
from devices.polling import claims, history, learning, wire
from devices.polling.addresses import set_address
from devices.polling.inventory import SOFTWARE
from flm_export.formats import document as doc
from tests import factories
from tests.devices.pki.factory import authority
from tests.devices.polling.booth import Booth, context, finish


def components(booth):
    return list(booth.device.components.values_list("description", "version"))


def test_it_records_what_the_omb_says_and_asks_nothing_else(new_booth):
    booth = new_booth()
    booth.unit.status, booth.unit.clock_offset, booth.unit.max_tls = OmbStatus.DEVICE_PLAYING, -100, "1.2"
    poll = booth.poll().last_poll
    assert (poll.ok, poll.status, poll.tls_version) == (True, "DEVICE_PLAYING", "TLSv1.2")
    assert (poll.product, poll.version) == ("flmhub simulated OMB", "1.0.0")
    assert poll.essence_codings == ["urn:smpte:ul:060e2b34.04010105.0e090604.00000000"]
    assert abs(poll.clock_offset_seconds + 100) < 10
    assert set(booth.unit.commands) == {"getStatus", "getDeviceInfo", "getCertificate", "getSecureTime"}


def test_both_certificates_and_the_version_go_in_as_one_revision(new_booth):
    booth = new_booth(components=(doc.Component(description="Software", version="typed"),))
    before = booth.revision.number
    booth.poll()
    assert booth.held == {booth.unit.sm_chain, booth.unit.log_signer_chain}
    assert booth.recipient == booth.unit.sm_chain
    assert components(booth) == [("Software", "typed"), (SOFTWARE, "1.0.0")]
    assert booth.revision.number == before + 1
    assert booth.unit.host not in booth.revision.reason
    assert booth.codes == set()

    booth.unit.version = "1.1"
    booth.poll()
    assert components(booth) == [("Software", "typed"), (SOFTWARE, "1.1")]


def test_polls_that_learn_nothing_take_no_lock_and_no_query_of_their_own(new_booth, monkeypatch):
    booths = [new_booth() for _ in range(4)]
    finish(*(booth.begin_poll() for booth in booths))
    booths[3].unit.swap_key()
    assert booths[3].poll().pending_thumbprint
    monkeypatch.setattr(learning, "lock", None)
    revisions = [booth.revision for booth in booths]

    def queries(some):
        results = [booth.begin_poll() for booth in some]
        with CaptureQueriesContext(connection) as captured:
            assert all(result.reading for result in finish(*results))
        return len(captured)

    assert queries(booths[:1]) == queries(booths) <= 14
    assert [booth.revision for booth in booths] == revisions


def test_no_log_signer_is_no_failure_and_takes_none_away(booth):
    held = booth.held
    booth.unit.set_log_signer(False)
    poll = booth.poll().last_poll
    assert poll.ok and "No log signer" in poll.notes[0]
    assert booth.held == held


def test_a_leaf_on_file_gains_its_issuers(new_booth, simulator):
    unit = simulator.add(authority=authority("new.example.com"), log_signer=False)
    booth = new_booth(Chain(unit.sm_chain.ders[:1]), unit=unit)
    assert booth.codes == {"chain-incomplete"}
    booth.poll()
    assert booth.held == {unit.sm_chain}


def test_only_issuers_are_taken_from_the_handshake(new_booth):
    booth = new_booth()
    booth.unit.set_log_signer(False)
    booth.unit.sm_chain = authority("unseen.example.com").certify(random_public_key(), "SM.1")
    booth.poll()
    assert booth.held == {Chain(booth.unit.sm_chain.ders[:1])}


@pytest.mark.parametrize(
    ("said", "stored"), [("1\x01<b>\uffff", "1\ufffd<b>\ufffd"), (" 2 \n 0\0junk", "2 0"), ("", "1.0.0")]
)
def test_text_that_xml_forbids_never_reaches_the_flm(booth, said, stored):
    booth.unit.version = booth.unit.product = said
    assert booth.poll().last_poll.ok
    assert components(booth) == [(SOFTWARE, stored)]


def test_a_clock_that_is_centuries_off_is_stored(booth):
    booth.unit.clock_offset = 200_000_000_000
    assert booth.poll().last_poll.clock_offset_seconds > 2**37


def test_a_clock_that_cannot_be_read_is_no_failure(booth):
    nonsense = packs.GetSecureTimeResponse(2**63 - 1)
    booth.unit.override = lambda request: (
        nonsense if isinstance(request, packs.GetSecureTimeRequest) else None
    )
    poll = booth.poll().last_poll
    assert (poll.ok, poll.clock_offset_seconds, booth.codes) == (True, None, set())


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ({"clock_offset": 170}, set()),
        ({"clock_offset": 200}, {"omb-clock-off"}),
        ({"clock_offset": -200}, {"omb-clock-off"}),
        ({"status": OmbStatus.DEVICE_IN_ERROR}, {"omb-in-error"}),
    ],
)
def test_the_suite_is_warned(booth, change, codes):
    vars(booth.unit).update(change)
    booth.poll()
    assert booth.codes == codes


def test_the_history_is_bounded(booth, monkeypatch):
    monkeypatch.setattr(OmbPoll, "KEPT", 3)
    for _ in range(4):
        booth.poll()
    assert [poll.number for poll in booth.omb.polls.all()] == [5, 4, 3]
    assert booth.omb.last_poll.number == 5


def spoil(monkeypatch, version):
    monkeypatch.setattr(Component, "clean_fields", lambda row, exclude: row.version == version and 1 / 0)


@pytest.mark.parametrize(("version", "revisions", "failed"), [("1", 1, 0), ("odd", 2, 1)])
def test_a_cinemas_news_are_one_revision_unless_one_cannot_be_stored(
    exhibitor, simulator, monkeypatch, version, revisions, failed
):
    blocks = (factories.device_record(serial=str(n), chains=()) for n in range(3))
    rooms = tuple(factories.auditorium_record(n, block) for n, block in enumerate(blocks))
    cinema = factories.cinema(exhibitor, auditoriums=rooms)
    for device in cinema.devices.all():
        unit = simulator.add(identity=Booth.identity())
        set_address(device, unit.host, unit.port, factories.TESTS)
    unit.version = version
    spoil(monkeypatch, "odd")
    finish(*(wire.ask(target, context()) for target in claims.claim(claims.is_due(), 3)))
    assert factories.latest(cinema).number == 1 + revisions
    assert Omb.objects.exclude(failing_since=None).count() == failed
    assert suite_recipients().count() == Component.objects.count() == 3 - failed


def test_news_that_cannot_be_stored_fails_that_poll_alone_and_leaves_nothing_half_done(
    new_booth, monkeypatch
):
    odd, sound = new_booth(), new_booth()
    odd.unit.version = "odd"
    spoil(monkeypatch, "odd")
    history.record(learning.learn([odd.begin_poll(), sound.begin_poll()]))
    assert (odd.omb.last_poll.error_code, odd.held) == ("omb-hub-fault", set())
    assert sound.recipient == sound.unit.sm_chain
    assert not Omb.objects.filter(next_poll_at=AT_ONCE).exists()
