"""Which screen a KDM was probably meant for, when no device holds the certificate that it names."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Certificate, DeviceCertificate
from devices.pki.names import attribute_of, is_reversed, same_name
from flm_export.formats.kdm import Kdm
from flmcore.findings import Finding, error
from flmcore.text import printable
from kdms.checks.recipients import is_current, likeliest_first, place_of

NearMiss = tuple[DeviceCertificate, Finding]


def find_near_misses(kdms: Sequence[Kdm], actor: Actor) -> dict[Kdm, NearMiss]:
    if not kdms:
        return {}
    marks = {kdm: (_key(kdm), attribute_of(kdm.subject, "CN"), kdm.serial_number) for kdm in kdms}
    keys, names, serials = (
        set(map(printable, column)) - {""} for column in zip(*marks.values(), strict=True)
    )
    alike = Certificate.objects.filter(
        Q(public_key_thumbprint__in=keys) | Q(common_name__in=names) | Q(serial_number__in=serials)
    )
    rows = DeviceCertificate.objects.visible_to(actor).filter(certificate__in=alike)
    by_mark = defaultdict(list)
    for held in rows.select_related("certificate", "device__facility", "device__auditorium"):
        for mark in (held.certificate.public_key_thumbprint, held.certificate.common_name):
            by_mark[mark].append(held)
        by_mark[held.certificate.serial_number].append(held)
    misses = {
        kdm: _nearest(kdm, likeliest_first({held for mark in marks[kdm] if mark for held in by_mark[mark]}))
        for kdm in kdms
    }
    return {kdm: miss for kdm, miss in misses.items() if miss}


def _nearest(kdm: Kdm, candidates: Sequence[DeviceCertificate]) -> NearMiss | None:
    same_serial = [held for held in candidates if held.certificate.serial_number == kdm.serial_number]
    for held in same_serial:
        if is_reversed(kdm.issuer, held.certificate.issuer):
            message = _(
                "The KDM is meant for this screen, but gives the issuer’s name in reverse order, so the server "
                "will not know it as its own. Ask for a KDM with the name as RFC 2253 writes it."
            )
            return held, error("kdm-issuer-reversed", message, place_of(held.device))
    for held in candidates:
        if held.certificate.public_key_thumbprint == _key(kdm):
            message = _(
                "The KDM is for the same key under another certificate: number %(theirs)s of “%(issuer)s”, where "
                "number %(ours)s of “%(our_issuer)s” is on file. Find out which one the media block holds, and "
                "upload that or ask for a new KDM."
            ) % {
                "theirs": kdm.serial_number,
                "issuer": printable(attribute_of(kdm.issuer, "CN")),
                "ours": held.certificate.serial_number,
                "our_issuer": attribute_of(held.certificate.issuer, "CN"),
            }
            return held, error("kdm-other-certificate", message, place_of(held.device))
    namesakes = [held for held in candidates if _is_namesake(kdm, held.certificate)]
    # A name that several units bear says nothing of which is meant.
    if len({held.certificate.public_key_thumbprint for held in namesakes if is_current(held)}) > 1:
        namesakes = namesakes if len({held.device_id for held in namesakes}) == 1 else []
    for held in (
        *namesakes,
        *(each for each in same_serial if same_name(kdm.issuer, each.certificate.issuer)),
    ):
        message = _(
            "The KDM is for the same unit with another key: %(theirs)s, where %(ours)s is on file. If the unit "
            "was given a new key, upload its certificate. If not, ask for a new KDM."
        ) % {"theirs": printable(_key(kdm)[:28]), "ours": held.certificate.public_key_thumbprint}
        return held, error("kdm-other-key", message, place_of(held.device))
    return None


def _key(kdm: Kdm) -> str:
    return attribute_of(kdm.subject, "dnQualifier")


def _is_namesake(kdm: Kdm, certificate: Certificate) -> bool:
    return attribute_of(kdm.subject, "CN") == certificate.common_name and (
        attribute_of(kdm.subject, "O").casefold() == attribute_of(certificate.subject, "O").casefold()
    )
