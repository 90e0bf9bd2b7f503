"""KDMs that hold no keys."""

import io
import zipfile
from datetime import timedelta

from django.utils import timezone

from flm_export.formats.kdm import ASSUME_TRUST
from flm_export.formats.schema import ETM_NAMESPACE
from flmcore.xml import DSIG_NAMESPACE
from tests.flm_export.formats.older_files import changed, signed, signer


def in_days(days):
    return (timezone.now() + timedelta(days=days)).isoformat(timespec="seconds")


def issuer_and_serial(leaf):
    return (
        f"<ds:X509IssuerName>{leaf.issuer}</ds:X509IssuerName>"
        f"<ds:X509SerialNumber>{leaf.serial_number}</ds:X509SerialNumber>"
    )


def kdm(chain, *changes, devices=(ASSUME_TRUST,), opens=None, closes=None):
    listed = "".join(f"<CertificateThumbprint>{each}</CertificateThumbprint>" for each in devices)
    text = f"""<DCinemaSecurityMessage xmlns="{ETM_NAMESPACE}" xmlns:ds="{DSIG_NAMESPACE}">
<AuthenticatedPublic Id="public">
<Signer>{issuer_and_serial(signer().chain.leaf)}</Signer>
<RequiredExtensions><KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">
<Recipient><X509IssuerSerial>{issuer_and_serial(chain.leaf)}</X509IssuerSerial>
<X509SubjectName>{chain.leaf.subject}</X509SubjectName></Recipient>
<ContentTitleText>Été &lt;b&gt;</ContentTitleText>
<ContentKeysNotValidBefore>{opens or in_days(-0.1)}</ContentKeysNotValidBefore>
<ContentKeysNotValidAfter>{closes or in_days(7)}</ContentKeysNotValidAfter>
<AuthorizedDeviceInfo><DeviceList>{listed}</DeviceList></AuthorizedDeviceInfo>
</KDMRequiredExtensions></RequiredExtensions>
</AuthenticatedPublic>
<AuthenticatedPrivate Id="private"/>
</DCinemaSecurityMessage>"""
    return signed(changed(text.encode(), *changes))


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()
