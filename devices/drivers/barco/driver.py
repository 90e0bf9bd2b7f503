"""Reading an ICMP. The login belongs to the connection, whose TLS certificate is not the SM's."""

from devices.drivers.access import Access
from devices.drivers.barco import codec
from devices.drivers.reading import Reading
from devices.drivers.soap_client import SoapClient


def read(access: Access) -> Reading:
    login = codec.call(
        "Login", userName=access.login.user, password=access.login.password, sessionInfo="flmhub"
    )
    with SoapClient(access, tls=True, one_connection=True) as client:
        codec.require_success("Login", client.call(login))
        try:
            return codec.product(client.call(codec.call("GetProductInformation")))
        finally:
            client.log_out(codec.call("Logout"))
