"""Reading a Doremi or Dolby server. Logins slow it, so there is one for each reading, and it is always ended."""

from dataclasses import replace

from devices.drivers import values
from devices.drivers.access import Access, Login
from devices.drivers.certificates import with_certificates
from devices.drivers.dolby_soap import codec
from devices.drivers.errors import LoginRefused
from devices.drivers.reading import Reading
from devices.drivers.soap import SoapFault
from devices.drivers.soap_client import SoapClient
from flmcore.xml import Element


def read(access: Access) -> Reading:
    with SoapClient(access) as client:
        session = _Session(client, access.login)
        try:
            found = codec.product(session.ask("GetProductInformation"))
            with access.optional("certificate"):
                found = with_certificates(found, codec.certificate_texts(session.ask("GetCertificateList")))
            with access.optional("list of software"):
                parts = codec.software_parts(session.ask("GetSoftwareInventoryList"))
                found = replace(found, versions=values.versions([*found.versions, *parts]))
            with access.optional("list of KDMs"):
                found = replace(found, kdms=codec.kdms(session.ask("GetKDMListInfo")))
        finally:
            client.log_out(codec.call("Logout", sessionId=session.id))
    return found


class _Session:
    def __init__(self, client: SoapClient, login: Login) -> None:
        self._client, self._login = client, login
        self._was_renewed = False
        self.id = self._log_in()

    def ask(self, operation: str) -> Element:
        try:
            return self._client.call(codec.call(operation, sessionId=self.id))
        except SoapFault as fault:
            if self._was_renewed or codec.LAPSED_SESSION not in fault.reason.lower():
                raise
        self._was_renewed = True
        self.id = self._log_in()
        return self.ask(operation)

    def _log_in(self) -> str:
        call = codec.call("Login", username=self._login.user, password=self._login.password)
        try:
            return codec.session(self._client.call(call))
        except SoapFault as fault:
            if codec.BAD_LOGIN in fault.reason.lower():
                raise LoginRefused("The device refused the login.") from None
            raise
