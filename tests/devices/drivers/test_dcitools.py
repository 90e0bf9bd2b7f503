"""The KLV simulator, as a client that others wrote reads it."""

import sys
import types
from importlib import import_module
from importlib.util import find_spec

import pytest

from tests.conftest import skip_unless_ci


@pytest.fixture
def connect(monkeypatch):
    if not find_spec("dcitools"):
        skip_unless_ci("dcitools is not installed")
    # Its SNMP module does not import with today's pysnmp.
    monkeypatch.setitem(sys.modules, "dcitools.devices.doremi.snmp", types.ModuleType("snmp"))
    return import_module("dcitools.devices.doremi.server").DoremiServer


def test_dcitools_and_our_driver_read_the_same(add, read, connect):
    unit = add("doremi-klv")
    ours, client = read(unit), connect(unit.host, port=unit.port)
    try:
        product = client.command("GetProductInfo")
        api = client.command("GetAPIProtocolVersion")
        kdms = [client.command("GetKDMInfo", str(each)) for each in client.command("GetKDMList")["list"]]
    finally:
        client.socket.close()

    assert product["product_name"].rstrip("\0") == ours.product == "DCP2000"
    assert product["product_serial"].rstrip("\0") == ours.serial == "299001"
    numbers = (product[f"software_version_{part}"] for part in ("major", "minor", "revision", "build"))
    assert ".".join(map(str, numbers)) == ours.version == "2.8.30.0"
    assert (
        ".".join(str(api[f"version_{part}"]) for part in ("major", "minor", "build"))
        == dict(ours.versions)["API"]
    )
    assert [
        (
            str(kdm["kdm_uuid"]),
            str(kdm["cpl_uuid"]),
            kdm["not_valid_before"],
            kdm["not_valid_after"],
            kdm["response"],
        )
        for kdm in kdms
    ] == [
        (str(kdm.message_id), str(kdm.cpl_id), kdm.not_before.timestamp(), kdm.not_after.timestamp(), 0)
        for kdm in ours.kdms
    ]
    assert len(kdms) == 2
