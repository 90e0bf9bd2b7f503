"""KDMs that hold no keys."""

import io
import uuid
import zipfile
from datetime import UTC, datetime, timedelta
from functools import cache

from django.utils import timezone

from flm_export.formats.kdm import ASSUME_TRUST
from flm_export.formats.schema import ETM_NAMESPACE
from flmcore.xml import DSIG_NAMESPACE
from tests.devices.pki.factory import authority
from tests.flm_export.formats.older_files import changed, signed, signer

CPL = "urn:uuid:77777777-e0cc-4549-b010-9cbd4a7c63ca"


def in_days(days):
    return (timezone.now() + timedelta(days=days)).isoformat(timespec="seconds")


@cache
def studio(not_before=datetime(2001, 1, 1, tzinfo=UTC), not_after=datetime(2059, 1, 1, tzinfo=UTC)):
    return authority().identity("CS.studio", key=signer().key, not_before=not_before, not_after=not_after)


def issuer_and_serial(leaf):
    return (
        f"<ds:X509IssuerName>{leaf.issuer}</ds:X509IssuerName>"
        f"<ds:X509SerialNumber>{leaf.serial_number}</ds:X509SerialNumber>"
    )


def kdm(chain, *changes, devices=(ASSUME_TRUST,), opens=None, closes=None, cpl_id=CPL, identity=None):
    identity = identity or studio()
    listed = "".join(f"<CertificateThumbprint>{each}</CertificateThumbprint>" for each in devices)
    text = f"""<DCinemaSecurityMessage xmlns="{ETM_NAMESPACE}" xmlns:ds="{DSIG_NAMESPACE}">
<AuthenticatedPublic Id="public">
<MessageId>{uuid.uuid4().urn}</MessageId>
<Signer>{issuer_and_serial(identity.chain.leaf)}</Signer>
<RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
<Recipient><X509IssuerSerial>{issuer_and_serial(chain.leaf)}</X509IssuerSerial>
<X509SubjectName>{chain.leaf.subject}</X509SubjectName></Recipient>
<CompositionPlaylistId>{cpl_id}</CompositionPlaylistId>
<ContentTitleText>Été &lt;b&gt;</ContentTitleText>
<ContentKeysNotValidBefore>{opens or in_days(-0.1)}</ContentKeysNotValidBefore>
<ContentKeysNotValidAfter>{closes or in_days(7)}</ContentKeysNotValidAfter>
<AuthorizedDeviceInfo><DeviceList>{listed}</DeviceList></AuthorizedDeviceInfo>
</KDMRequiredExtensions></RequiredExtensions>
</AuthenticatedPublic>
<AuthenticatedPrivate Id="private"/>
</DCinemaSecurityMessage>"""
    return signed(changed(text.encode(), *changes), identity)


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()
