"""What each driver sends to a sound device, and what it learns."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from devices import drivers
from devices.drivers import PROTOCOLS, HeldKdm, errors
from devices.drivers.reading_json import from_json, to_json
from devices.drivers.simulator.unit import FAULTS
from devices.drivers.transcript import Transcript
from devices.omb.simulator import Fault, Simulator
from devices.omb.tls import client_context
from devices.pki.chains import Chain
from devices.pki.names import DeviceHints
from devices.pki.units import may_be_of
from tests.devices.omb.support import hub_identity, sm_identity
from tests.devices.pki.factory import authority

SENT = {
    "dolby-soap": "Login GetProductInformation GetCertificateList GetSoftwareInventoryList GetKDMListInfo Logout",
    "doremi-klv": "GetProductInfo GetAPIProtocolVersion GetKDMList GetKDMInfo GetKDMInfo",
    "gdc": "GET_SERVER_INFO GET_DATE_TIME GET_KDM_LIST GET_KDM GET_KDM",
    "barco": "Login GetProductInformation Logout",
    "qube": "GetPlayerInfo GetDeviceCertificate",
}


@pytest.mark.parametrize("protocol", FAULTS)
def test_a_driver_gives_what_the_table_says(add, read, protocol):
    unit = add(protocol)
    found = read(unit)
    assert " ".join(unit.requests) == SENT[protocol]
    assert (found.protocol, found.product, found.serial) == (protocol, unit.product, unit.serial)
    assert (found.version, found.notes, unit.sessions) == (unit.version, (), set())
    parts = {
        "certificate": found.sm_certificate,
        "serial": found.serial,
        "versions": found.version,
        "clock": found.clock_offset_seconds,
        "kdms": found.kdms,
    }
    assert tuple(name for name, part in parts.items() if part is not None) == PROTOCOLS[protocol].gives
    assert found.sm_certificate in (None, unit.sm_chain.ders[0])
    assert may_be_of(unit.sm_chain.leaf, DeviceHints(serial=found.serial))
    assert from_json(json.loads(json.dumps(to_json(found)))) == found


@pytest.mark.parametrize("protocol", FAULTS)
def test_a_swap_shows(add, read, protocol):
    unit = add(protocol)
    before = read(unit)
    unit.swap("399002")
    after = read(unit)
    assert after.serial == "399002"
    assert after.sm_certificate is None or after.sm_certificate != before.sm_certificate


@pytest.mark.parametrize("protocol", ["doremi-klv", "gdc"])
def test_kdms_come_with_their_ids_and_windows(add, read, protocol):
    unit = add(protocol)
    assert read(unit).kdms == tuple(unit.kdms)


def test_dolby_gives_cpls_states_issuers_and_the_sms_own_version(add, read):
    unit = add("dolby-soap")
    unit.kdms[1] = replace(unit.kdms[1], not_after=unit.kdms[1].not_before)
    found = read(unit)
    assert found.kdms == (
        HeldKdm(cpl_id=unit.kdms[0].cpl_id, state="valid"),
        HeldKdm(cpl_id=unit.kdms[1].cpl_id, state="expired"),
    )
    assert Chain((found.sm_certificate, *found.other_certificates)).is_complete
    assert dict(found.versions) == {"firmware": "4.6.10-0", "MD software": "6.1.135-0"}


@pytest.mark.parametrize("protocol", ["dolby-soap", "doremi-klv", "gdc"])
def test_holding_no_kdm_is_an_answer(add, read, protocol):
    assert read(add(protocol, kdms=[])).kdms == ()


def test_gdcs_clock(add, read):
    assert read(add("gdc", clock_offset=-4000)).clock_offset_seconds == pytest.approx(-4000, abs=30)


def test_st430_17():
    options = {"networks": ["127.0.0.0/8"], "context": client_context(hub_identity())}
    with Simulator(authority=authority()) as simulator:
        unit, transcript = simulator.add(identity=sm_identity()), Transcript()
        unit.log.record_show(0, 100)
        found = drivers.read("st430-17", (unit.host, unit.port), transcript=transcript, **options)
        assert (found.sm_certificate, found.other_certificates) == (unit.sm_chain.ders[0], unit.sm_chain.ders)
        assert found.log_signer_certificate == unit.log_signer_chain.ders[0]
        assert (found.product, found.status, found.is_delinquent) == (unit.product, "NO_SHOW_LOADED", True)
        assert from_json(to_json(found)) == found
        assert [direction for direction, _ in transcript.turns] == ["sent", "received"] * 5

        unit.fault = Fault.GARBAGE
        with pytest.raises(errors.Malformed, match=r"SMPTE key.* ST 430-17 port"):
            drivers.read("st430-17", (unit.host, unit.port), **options)
        simulator.switch_off(unit)
        with pytest.raises(errors.NotListening) as raised:
            drivers.read("st430-17", (unit.host, unit.port), **options)
        assert raised.value.code == "omb-refused"


def test_the_interface_loads_no_driver_and_a_driver_no_command_that_changes_an_omb():
    program = """
import sys, devices.drivers
print(sorted({"django", "lxml", "OpenSSL", "cryptography", "h11", "ssl"} & sys.modules.keys()))
for protocol in devices.drivers.PROTOCOLS.values():
    __import__(f"{protocol.package}.driver")
print(sorted({"django", "devices.omb.client"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n[]\n"
