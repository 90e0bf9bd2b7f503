"""KDMs that hold no keys and open nothing, for the demo and the tests."""

import uuid
from collections.abc import Sequence
from datetime import datetime
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree

from devices.pki.certificates import Certificate
from devices.pki.issuing import Identity
from flm_export.formats import envelope
from flm_export.formats.kdm import ASSUME_TRUST
from flm_export.formats.schema import ETM_NAMESPACE
from flmcore.xml import DSIG_NAMESPACE, parse_xml


def specimen(leaf: Certificate, identity: Identity, **contents: Any) -> bytes:
    """Signed. `contents` are as for `unsigned_specimen`. The identity's chain should cover the window."""
    root, _ = parse_xml(unsigned_specimen(leaf, identity.chain.certificates[0], **contents))
    envelope.sign(root, identity)
    return etree.tostring(root, encoding="utf-8")


def unsigned_specimen(
    leaf: Certificate,
    signer: Certificate,
    *,
    title: str,
    cpl_id: str,
    not_before: datetime | str,
    not_after: datetime | str,
    devices: Sequence[str] = (ASSUME_TRUST,),
    message_id: str = "",
) -> bytes:
    opens, closes = (
        each if isinstance(each, str) else each.isoformat(timespec="seconds")
        for each in (not_before, not_after)
    )
    listed = "".join(f"<CertificateThumbprint>{each}</CertificateThumbprint>" for each in devices)
    return f"""<DCinemaSecurityMessage xmlns="{ETM_NAMESPACE}" xmlns:ds="{DSIG_NAMESPACE}">
<AuthenticatedPublic Id="public">
<MessageId>{message_id or uuid.uuid4().urn}</MessageId>
<Signer>{_issuer_and_serial(signer)}</Signer>
<RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
<Recipient><X509IssuerSerial>{_issuer_and_serial(leaf)}</X509IssuerSerial>
<X509SubjectName>{escape(leaf.subject)}</X509SubjectName></Recipient>
<CompositionPlaylistId>{cpl_id}</CompositionPlaylistId>
<ContentTitleText>{escape(title)}</ContentTitleText>
<ContentKeysNotValidBefore>{opens}</ContentKeysNotValidBefore>
<ContentKeysNotValidAfter>{closes}</ContentKeysNotValidAfter>
<AuthorizedDeviceInfo><DeviceList>{listed}</DeviceList></AuthorizedDeviceInfo>
</KDMRequiredExtensions></RequiredExtensions>
</AuthenticatedPublic>
<AuthenticatedPrivate Id="private"/>
</DCinemaSecurityMessage>""".encode()


def _issuer_and_serial(certificate: Certificate) -> str:
    return (
        f"<ds:X509IssuerName>{escape(certificate.issuer)}</ds:X509IssuerName>"
        f"<ds:X509SerialNumber>{certificate.serial_number}</ds:X509SerialNumber>"
    )
