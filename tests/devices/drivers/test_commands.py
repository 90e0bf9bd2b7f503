"""`read_device`, with its recordings, and `simulate_device`."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

from devices.drivers import console, errors
from devices.drivers.barco import simulator as barco
from devices.drivers.dolby_soap import simulator as dolby
from devices.drivers.simulator import Fault
from devices.drivers.transcript import Transcript


def run(*arguments):
    call_command(*map(str, arguments), stdout=(out := io.StringIO()))
    return out.getvalue()


def test_a_reading_for_people_and_as_json(add):
    unit = add("qube")
    text = run("read_device", "qube", f"{unit.host}:{unit.port}")
    assert "serial: QXPD-09999-01-20\n" in text and unit.sm_chain.leaf.public_key_thumbprint in text
    assert "kdms" not in text
    data = json.loads(run("read_device", "qube", f"{unit.host}:{unit.port}", "--json"))
    assert (data["ok"], data["serial"], data["kdms"]) == (True, unit.serial, None)


@pytest.mark.parametrize("protocol", ["dolby-soap", "barco"])
def test_a_recording_has_the_exchange_and_no_login(add, tmp_path, monkeypatch, protocol):
    unit, path = add(protocol), tmp_path / "exchange.txt"
    monkeypatch.setenv(console.PASSWORD_VARIABLE, unit.login.password)
    monkeypatch.setattr(dolby.secrets, "token_hex", lambda _: "5e5510d5e5510d")
    run("read_device", protocol, f"{unit.host}:{unit.port}", "--user", unit.login.user, "--record", path)
    text = path.read_text()
    assert "GetProductInformationResponse" in text and unit.serial in text and "Logout" in text
    assert not [secret for secret in (unit.login.user, "wörd", "5e5510d", unit.host) if secret in text]


@pytest.mark.parametrize("name", ["Login", "GetProductInformation"])
def test_a_login_that_the_device_quotes_is_hidden(add, read, monkeypatch, name):
    unit, transcript = add("barco", fault=Fault.FAILURE, faulty_request=name), Transcript()
    fault = barco.Session.fault
    monkeypatch.setattr(barco.Session, "fault", lambda self, _: fault(self, f"No {unit.login.password}!"))
    with pytest.raises(errors.Declined, match=r"No \*+!"):
        read(unit, transcript=transcript)
    assert "Fault" in str(transcript) and "wörd" not in str(transcript)


def test_a_failure_is_recorded_and_no_file_is_replaced(add, tmp_path):
    unit, path = add("doremi-klv", fault=Fault.WRONG_ID), tmp_path / "exchange.txt"
    arguments = ("read_device", "doremi-klv", f"{unit.host}:{unit.port}", "--record", path)
    with pytest.raises(CommandError, match="request ID"):
        run(*arguments)
    with pytest.raises(CommandError, match="File exists"):
        run(*arguments)
    assert "--- received\n06 0e 2b 34" in path.read_text() and "request ID 257" in path.read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("read_device", "st430-17", "127.0.0.1"), "no usual port"),
        (("read_device", "barco", "127.0.0.1"), "--user"),
        (("simulate_device", "gdc", "--fault", "redirect"), "The faults of gdc"),
    ],
)
def test_wrong_usage(arguments, message):
    with pytest.raises(CommandError, match=message) as raised:
        run(*arguments)
    assert raised.value.returncode == 2


def test_a_simulated_device_can_be_read_once_it_is_announced(monkeypatch):
    seen = []

    def announce(_, line):
        seen.append(run("read_device", "gdc", line.split()[0]))

    monkeypatch.setattr("devices.management.commands.simulate_device.Command.announce", announce)
    run("simulate_device", "gdc", "--serial", "A12345", "--kdms", 3, "--seconds", 0)
    assert "serial: A12345\n" in seen[0] and seen[0].count("cpl id") == 3


def test_a_port_that_is_taken(add):
    unit = add("gdc")
    with pytest.raises(CommandError, match="cannot listen"):
        run("simulate_device", "gdc", "--bind", f"{unit.host}:{unit.port}")
