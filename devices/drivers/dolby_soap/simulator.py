"""A stand-in IMS."""

import secrets
from datetime import UTC, datetime

from devices.drivers import soap, values
from devices.drivers.dolby_soap import codec
from devices.drivers.reading import HeldKdm
from devices.drivers.simulator.soap_session import SoapSession
from devices.drivers.simulator.unit import Fault
from devices.drivers.soap import element
from flmcore.xml import Element

DEFAULTS = {"product": "IMS2000", "serial": "399001", "version": "2.8.30-0"}

_DEEPER = "http://www.doremilabs.com/dc/dcp/ws/v1/schemas/systeminformation"


class Session(SoapSession):
    def expected(self, operation: str) -> soap.Call | None:
        return codec.call(operation) if operation in codec.SERVICES else None

    def respond(self, operation: str, request: Element) -> str:
        unit, session = self.unit, values.raw_text(request, "sessionId")
        if operation == "Login":
            if not unit.admits(request.findtext("username"), request.findtext("password")):
                return self.fault("Authentication failed")
            unit.sessions.add(session := secrets.token_hex(8))
            return self._response(operation, element("sessionId", session))
        if unit.plays(Fault.LAPSED_SESSION, operation):
            unit.sessions.discard(session)
            unit.fault = None
        if session not in unit.sessions:
            return self.fault("User not authenticated")
        if operation == "Logout":
            unit.sessions.discard(session)
        return self._response(operation, self._content(operation))

    def _response(self, operation: str, content: str) -> str:
        name = f"d:{operation}Response"
        return f'<{name} xmlns:d="{codec.NAMESPACE}" xmlns:s="{_DEEPER}">{content}</{name}>'

    def _content(self, operation: str) -> str:
        unit = self.unit
        match operation:
            case "GetProductInformation":
                facts = _facts(
                    productName=unit.product,
                    serialNumber=unit.serial,
                    mainSoftwareVersion=unit.version,
                    mainFirmwareVersion="4.6.10-0",
                )
                return f"<productInformation>{facts}</productInformation>"
            case "GetSoftwareInventoryList":
                facts = _facts(title="MD software", type="Software", vendor="Simulated", version="6.1.135-0")
                return f"<softwarePartList><s:softwarePart>{facts}</s:softwarePart></softwarePartList>"
            case "GetCertificateList":
                # As a real unit's seemed to be.
                cut = -200 if unit.plays(Fault.CUT_CHAIN, operation) else None
                listed = (
                    _facts(title=title, cert=chain.certificates[0].pem, chain=chain.pem[:cut])
                    for title, chain in (*unit.other_chains.items(), ("jp2k smpte", unit.sm_chain))
                )
                inner = "".join(f"<s:certificate>{each}</s:certificate>" for each in listed)
                return f"<certificateList>{inner}</certificateList>"
            case "GetKDMListInfo":
                return f"<kdmList>{''.join(map(_kdm, unit.kdms))}</kdmList>"
        return ""


def _facts(**facts: str) -> str:
    return "".join(element(f"s:{name}", value) for name, value in facts.items())


def _kdm(kdm: HeldKdm) -> str:
    assert kdm.cpl_id and kdm.not_before and kdm.not_after
    now = datetime.now(UTC)
    state = "NotYetValid" if now < kdm.not_before else "Expired" if now > kdm.not_after else "Valid"
    return f"<s:kdmInfo>{_facts(cplId=kdm.cpl_id.urn, keyValidity=state)}</s:kdmInfo>"
