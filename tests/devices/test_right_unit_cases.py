"""The shared cases of a wrong unit, each on a new hub."""

import pytest

from devices.certificates import current_certificates, recipient_leaf
from devices.models import Device
from tests.factories import codes, import_bytes, upload

pytestmark = pytest.mark.samples


@pytest.fixture
def case(samples, exhibitor):
    def case(name):
        return (samples.parent / "cases/keys" / name).read_bytes()

    import_bytes(exhibitor, case("00-cinema.xml"))
    return case


@pytest.fixture
def send(writer, case):
    def send(name, serial):
        return writer.post(f"/api/v1/devices/{block(serial).pk}/certificates/", {"file": upload(case(name))})

    return send


def block(serial):
    return Device.objects.get(serial=serial)


def name_at(serial):
    leaf = recipient_leaf(block(serial))
    return leaf and leaf.device_name


def test_issuers_alone(send):
    for name in ("01-root-only.pem", "01-intermediate-and-root.pem"):
        send(name, "1001")
        assert name_at("1001") == "IMB-1001"
    send("06-lone-leaf-1003.pem", "1003")
    assert send("01-root-only.pem", "1003").status_code == 400
    assert send("01-intermediate-and-root.pem", "1003").json()["chain_complete"]
    assert name_at("1003") == "IMB-1003"


def test_gdc_and_dolby_names(exhibitor, case):
    units = ("336", "9003-upper-case", "9004-lower-case")
    for name in (
        "02-list-with-gdc-a90001.xml",
        "02-gdc-a90002.pem",
        *(f"03-cat745-unit-{n}.pem" for n in units),
    ):
        assert import_bytes(exhibitor, case(name)).ok
    assert [name_at(serial)[:13] for serial in ("A90001", "A90002")] == ["A90001.SA2100", "A90002.SA2100"]
    assert [name_at(serial)[-3:] for serial in ("H0000336", "H0009003", "H0009004")] == ["150", "32B", "32c"]
    assert name_at("150") is None


def test_several_units_and_another_unit(send):
    assert "units-left-out" in codes(send("04-three-units.zip", "1003").json()["findings"])
    assert (name_at("1003"), len(current_certificates(block("1003")))) == ("IMB-1003", 1)
    assert send("04-three-units.zip", "1004").status_code == 400
    assert "serial-not-in-certificate" in codes(send("05-unit-1099.pem", "1001").json()["findings"])
