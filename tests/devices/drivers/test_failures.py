"""Each way in which a device fails has its own error, and a part that fails spoils no other."""

import re
import socket
from datetime import UTC, datetime

import pytest

from devices import drivers
from devices.drivers import HeldKdm, Login, dispatch, errors
from devices.drivers.doremi_klv import codec
from devices.drivers.simulator import Fault, Simulator, made_up_kdm
from devices.drivers.simulator.unit import FAULTS
from tests.devices.pki.factory import authority, chain

ERRORS = {
    Fault.GARBAGE: (errors.Malformed, "key|not HTTP"),
    Fault.CLOSE_MID_REPLY: (errors.Malformed, "in the middle|cut short"),
    Fault.OVERSIZED: (errors.Malformed, "claims"),
    Fault.FAILURE: (errors.Declined, "error"),
    Fault.WRONG_ID: (errors.Malformed, "request ID 257, not 1"),
    Fault.DOCTYPE: (errors.Malformed, "DOCTYPE"),
    Fault.WEB_PAGE: (errors.Malformed, "web page"),
    Fault.REDIRECT: (errors.Malformed, "HTTP 307"),
}


@pytest.mark.parametrize(
    ("protocol", "fault"),
    [(name, fault) for name, faults in FAULTS.items() for fault in faults if fault in ERRORS],
)
def test_a_fault_is_named(add, read, protocol, fault):
    unit, (kind, cause) = add(protocol, fault=fault), ERRORS[fault]
    with pytest.raises(kind, match=cause):
        read(unit)
    assert len(unit.requests) == 1


@pytest.mark.parametrize("protocol", FAULTS)
def test_silence_and_a_trickle_both_end(add, read, protocol):
    with pytest.raises(errors.TimedOut, match="in time"):
        read(add(protocol, fault=Fault.SILENT), reply=0.05)
    with pytest.raises(errors.TimedOut, match="whole reading"):
        read(add(protocol, fault=Fault.TRICKLE, trickle_seconds=0.02), total=0.1)


@pytest.mark.parametrize("protocol", FAULTS)
def test_a_reply_may_come_in_single_bytes_but_not_be_endless(add, read, protocol):
    unit = add(protocol)
    read(unit)
    unit.fault, unit.faulty_request, unit.trickle_seconds = Fault.TRICKLE, unit.requests[0], 0
    assert read(unit).serial == unit.serial
    # Less than any header, which would be refused for the length that it claims if it arrived by itself.
    with pytest.raises(errors.Malformed, match="more than 10 bytes"):
        read(unit, reply_bytes=10)


@pytest.mark.parametrize("protocol", FAULTS)
def test_nothing_listens(protocol):
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        with pytest.raises(errors.NotListening):
            drivers.read(protocol, taken.getsockname(), Login("a", "b"), networks=["127.0.0.0/8"])


@pytest.mark.parametrize("networks", [[], ["127.0.1.0/24"]])
def test_no_connection_is_made_outside_the_networks(add, networks):
    unit = add("gdc")
    with pytest.raises(errors.NotAllowed):
        drivers.read("gdc", unit.address, networks=networks)
    assert not unit.requests


def test_a_names_second_address_is_tried(add, read, monkeypatch):
    unit = add("gdc")
    monkeypatch.setattr(dispatch, "permitted_addresses", lambda *_: ["127.0.0.2", "127.0.0.1"])
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.2", unit.port))
        assert read(unit).serial == unit.serial


def test_tls_to_a_port_without_it(read):
    with Simulator(authority=authority()) as simulator:
        unit = simulator.add("gdc")
        unit.protocol = "barco"
        with pytest.raises(errors.TlsFailed):
            read(unit)


@pytest.mark.parametrize("protocol", ["dolby-soap", "barco"])
def test_a_refused_login_is_not_tried_again(add, read, protocol):
    unit = add(protocol)
    with pytest.raises(errors.LoginRefused):
        read(unit, Login(unit.login.user, "wrong"))
    with pytest.raises(errors.LoginMissing):
        drivers.read(protocol, unit.address, networks=["127.0.0.0/8"])
    with pytest.raises(errors.LoginRefused, match="control character"):
        read(unit, Login("user", "\0"))
    assert list(unit.requests) == ["Login"]


@pytest.mark.parametrize("fault", [Fault.FAILURE, Fault.GARBAGE, Fault.SILENT])
def test_dolby_is_logged_out_of_after_an_error_and_after_the_deadline(add, read, fault):
    unit = add("dolby-soap", fault=fault, faulty_request="GetProductInformation")
    with pytest.raises(errors.ReadFailed):
        read(unit, total=0.8)
    assert (unit.requests[-1], unit.sessions) == ("Logout", set())


def test_a_lapsed_session_is_renewed(add, read):
    unit = add("dolby-soap", fault=Fault.LAPSED_SESSION, faulty_request="GetCertificateList")
    assert read(unit).sm_certificate == unit.sm_chain.ders[0]
    assert (unit.requests.count("Login"), unit.sessions) == (2, set())


def test_a_chain_that_is_cut_short_keeps_its_whole_members(add, read):
    unit = add("dolby-soap", fault=Fault.CUT_CHAIN)
    found = read(unit)
    assert (found.sm_certificate, found.other_certificates[0]) == unit.sm_chain.ders[:2]
    assert unit.sm_chain.ders[2] not in found.other_certificates


def test_the_sm_is_chosen_by_role_among_a_units_leaves(add, read, monkeypatch):
    monkeypatch.setattr(
        "devices.pki.issuing.PRINTABLE_STRING", re.compile(".*")
    )  # Doremi writes an underscore
    unit = add("dolby-soap", product="DCP2000")
    unit.other_chains |= {
        "interop": chain("SM.DCP2000-399001", hash="sha1"),
        "mpeg": chain("SM.DCP2000_MPEG-399001", not_after=datetime(2059, 1, 1, tzinfo=UTC)),
        "logs": chain("LS.DCP2000-399001"),
    }
    found = read(unit)
    assert found.sm_certificate == unit.sm_chain.ders[0]
    assert found.log_signer_certificate == unit.other_chains["logs"].ders[0]


def test_of_two_units_sms_neither_is_guessed(add, read):
    unit = add("dolby-soap")
    unit.other_chains["second"] = chain("SM.IMB-227001")
    found = read(unit)
    assert found.sm_certificate is None and "several units" in found.notes[0]


def test_a_leaf_that_takes_no_kdms_is_not_the_sms(add, read):
    unit = add("qube")
    unit.sm_chain = unit.other_chains["sms"]
    found = read(unit)
    assert found.sm_certificate is None and "takes KDMs" in found.notes[0]


def test_a_device_that_does_not_say_who_it_is_was_not_read(add, read):
    with pytest.raises(errors.Malformed, match="neither a serial"):
        read(add("barco", serial=""))


@pytest.mark.parametrize("fault", [Fault.FAILURE, Fault.CLOSE_MID_REPLY])
@pytest.mark.parametrize(
    ("protocol", "name"),
    [("dolby-soap", "GetKDMListInfo"), ("doremi-klv", "GetKDMList"), ("gdc", "GET_KDM_LIST")],
)
def test_an_unread_list_of_kdms_is_not_an_empty_one(add, read, protocol, name, fault):
    unit = add(protocol, fault=fault, faulty_request=name)
    found = read(unit)
    assert (found.serial, found.kdms) == (unit.serial, None)
    assert [note.partition(":")[0] for note in found.notes] == ["No list of KDMs"]


@pytest.mark.parametrize(("protocol", "name"), [("doremi-klv", "GetKDMInfo"), ("gdc", "GET_KDM")])
def test_kdms_that_cannot_be_described_are_still_listed(add, read, protocol, name):
    unit = add(
        protocol, fault=Fault.CLOSE_MID_REPLY, faulty_request=name, kdms=[made_up_kdm() for _ in range(20)]
    )
    found = read(unit)
    assert found.kdms == tuple(HeldKdm(message_id=kdm.message_id) for kdm in unit.kdms)
    assert found.notes[0].startswith("Of 20 of 20 KDMs only the ID") and unit.requests.count(name) == 5


def test_too_many_kdms_give_no_list_rather_than_a_part(add, read):
    found = read(add("doremi-klv", kdms=[made_up_kdm() for _ in range(5001)]))
    assert found.kdms is None and "5,001 KDMs" in found.notes[0]


def test_busy_is_waited_for_but_not_for_ever(add, read):
    assert read(add("doremi-klv", busy=5)).notes == ()
    with pytest.raises(errors.Busy):
        read(add("doremi-klv", busy=6))


@pytest.mark.parametrize(
    ("protocol", "request_bytes", "name"),
    [
        ("doremi-klv", codec.encode(b"\x7f\x01\x00", 1), "7f0100"),
        (
            "qube",
            b"POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 41\r\n\r\n<Envelope><Body><Play/></Body></Envelope>\n",
            "Play",
        ),
    ],
)
def test_the_simulator_hangs_up_on_any_other_request(add, protocol, request_bytes, name):
    unit = add(protocol)
    with socket.create_connection(unit.address, 20) as connection:
        connection.sendall(request_bytes)
        assert connection.recv(100) == b""
    assert unit.forbidden.pop() == name
