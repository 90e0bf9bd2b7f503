"""Reading an XP-D."""

from devices.drivers.access import Access
from devices.drivers.certificates import with_certificates
from devices.drivers.qube import codec
from devices.drivers.reading import Reading
from devices.drivers.soap_client import SoapClient


def read(access: Access) -> Reading:
    with SoapClient(access) as client:
        found = codec.product(client.call(codec.CALLS["GetPlayerInfo"]))
        with access.optional("certificate"):
            reply = client.call(codec.CALLS["GetDeviceCertificate"])
            found = with_certificates(found, [codec.certificate_text(reply)])
    return found
