from devices.fetches.running import fetch_next
from devices.models import Device
from devices.pki.issuing import random_public_key
from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import authority

MAKER = authority()


def made(serial, by=MAKER, key=None, **dates):
    return by.certify(key or random_public_key(), f"LE SPB MD SM.IMB-{serial}.DC.DOLPHIN.DC2.SMPTE", **dates)


def publish(put, serial, chain=None):
    """The leaf alone, where Dolby keeps it."""
    chain = chain or made(serial)
    put(f"{serial[:3]}xxx/imb-{serial}.cert.sha256.pem", chain.leaf.pem)
    return chain


def blocks(exhibitor, *units):
    """A cinema with a screen for each maker, serial and any chains."""
    records = (
        factories.device_record(serial=serial, chains=chains, manufacturer=maker, model="")
        for maker, serial, *chains in units
    )
    rooms = tuple(factories.auditorium_record(number, each) for number, each in enumerate(records, 1))
    factories.cinema(exhibitor, auditoriums=rooms)
    return list(Device.objects.order_by("auditorium__position"))


def work():
    while fetch_next():
        pass


def fetched(client, device):
    send(client.post, url("devices", device, "fetch"), status=202)
    work()
    return send(client.get, url("devices", device, "fetch"))


def answer(client, device, word, chain, status=200, **more):
    body = {"certificate_thumbprint": chain.leaf.certificate_thumbprint, **more}
    return send(client.post, url("devices", device, f"fetch/{word}"), body, status)


def codes(fetch):
    return [finding["code"] for finding in fetch["findings"]]
