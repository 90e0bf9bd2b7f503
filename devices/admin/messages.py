from collections.abc import Sequence

from django.http import HttpRequest
from django.utils import timezone

from devices.certificates import recipient_certificate
from devices.models import Device
from devices.pki.files import CertificateFile
from devices.readiness import held_findings
from devices.trust import Trust
from flmcore.findings import Finding, Severity
from plumbing.pages import tell


def tell_of_upload(
    request: HttpRequest, device: Device, file: CertificateFile | None, done: Sequence[Finding] = ()
) -> None:
    """A wrong or expired certificate is said at once, while the person still has the files at hand."""
    if file and (held := recipient_certificate(device)):
        findings = held_findings(device, held, Trust.load(), timezone.now())
        tell(
            request,
            [*file.findings, *done, *(each for each in findings if each.severity is not Severity.INFO)],
        )
