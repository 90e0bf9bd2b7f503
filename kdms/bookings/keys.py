"""Whether the filed KDMs give one recipient the keys of one CPL throughout a window. No database is asked."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from devices.readiness import Member, Readiness
from flm_export.formats.kdm import ASSUME_TRUST
from flmcore.findings import Finding, Severity
from kdms.bookings.caveats import caveat_of
from kdms.register.fit import Fit
from kdms.register.servers import OnServer
from kdms.windows import Span

_SECOND = timedelta(seconds=1)


class Coverage(TextChoices):
    """Worst first."""

    NOT_READY = "not_ready", gettext_lazy("Screen not ready")
    MISSING = "missing", gettext_lazy("No KDM")
    STALE = "stale", gettext_lazy("KDM stale")
    SHORT = "short", gettext_lazy("KDM too short")
    COVERED = "covered", gettext_lazy("Covered")


RANK = {coverage: rank for rank, coverage in enumerate(Coverage)}


@dataclass(frozen=True)
class Key:
    """What one recipient has for one CPL."""

    screen: Readiness
    recipient: Member
    cpl_id: str
    coverage: Coverage
    kdms: Sequence[Fit] = ()  # those that the verdict rests on
    code: str = ""
    cause: str = ""
    usable: Sequence[Fit] = ()  # all that will play, whenever they are open
    doubt: str = ""  # why it may be dark although it is covered
    on_server: OnServer = OnServer.UNKNOWN
    server_read_at: datetime | None = None

    @property
    def kdm_ids(self) -> list[UUID]:
        return [kdm.id for kdm in self.kdms]

    def finding(self, severity: Severity, *, names_cpl: bool) -> Finding:
        places = (self.screen.auditorium, self.recipient.device, names_cpl and f"CPL {self.cpl_id}")
        return Finding(self.code, severity, self.cause, ", ".join(map(str, filter(None, places))))


def judge_key(screen: Readiness, recipient: Member, cpl_id: str, fits: Sequence[Fit], span: Span) -> Key:
    """`fits` are those of the recipient's suite."""
    own = [fit for fit in fits if fit.cpl_id == cpl_id and _concerns(fit, recipient, screen)]
    good = [fit for fit in own if fit.plays and not _unlisted(fit, screen)]
    caveats = [(fit, caveat_of(fit, fits, screen)) for fit in good if _overlaps(fit, span)]
    used, doubt = [fit for fit, caveat in caveats if not caveat], ""
    if first_gap(used, span.not_before, span.not_after):
        used = [fit for fit, _caveat in caveats]
        if not first_gap(used, span.not_before, span.not_after):
            doubt = next(caveat for _fit, caveat in caveats if caveat)

    def verdict(coverage: Coverage, kdms: Sequence[Fit] = (), code: str = "", cause: str = "") -> Key:
        return Key(screen, recipient, cpl_id, coverage, kdms, code, cause, good, doubt)

    if whole := [fit for fit in used if not first_gap([fit], span.not_before, span.not_after)]:
        return verdict(Coverage.COVERED, whole)
    gap = first_gap(used, span.not_before, span.not_after)
    if gap is None:
        cause = _("%d KDMs cover the window only together. The cinema must load them all.") % len(used)
        return verdict(Coverage.COVERED, used, "booking-kdms-joined", cause)

    spoilt = [fit for fit in own if fit not in good and fit.not_before <= gap[1] and gap[0] <= fit.not_after]
    if not used and (stale := [fit for fit in spoilt if fit.plays or not fit.is_current]):
        cause = _("The KDM is for a unit or a certificate that no longer serves here. A new one is needed.")
        if lacking := next((_unlisted(fit, screen) for fit in stale if fit.plays), None):
            cause = (
                _("The KDM’s device list lacks %s, which is now in the suite. A new one is needed.")
                % lacking.device
            )
        return verdict(Coverage.STALE, stale, "booking-kdm-stale", cause)
    if not used and spoilt:
        cause = _("The KDM that was filed will not play. The register says why. A new one is needed.")
        return verdict(Coverage.MISSING, spoilt, "booking-kdm-unusable", cause)
    if good:
        cause = _(
            "No KDM is open from %(start)s to %(end)s on the cinema’s clock. One is needed for that time."
        )
        start, end = (f"{moment.astimezone(span.zone):%Y-%m-%d %H:%M:%S}" for moment in gap)
        return verdict(
            Coverage.SHORT, used or good, "booking-kdm-short", cause % {"start": start, "end": end}
        )
    return verdict(Coverage.MISSING, (), "booking-kdm-missing", _("No KDM has been filed for this window."))


def first_gap(fits: Sequence[Fit], start: datetime, end: datetime) -> tuple[datetime, datetime] | None:
    """The first and last second of the first stretch in which none is open."""
    for fit in sorted(fits, key=lambda fit: fit.not_before):
        if fit.not_before > start:
            return start, min(end, fit.not_before - _SECOND)
        if fit.not_after >= end:
            return None
        start = max(start, fit.not_after + _SECOND)
    return start, end


def _overlaps(fit: Fit, span: Span) -> bool:
    return fit.not_before <= span.not_after and span.not_before <= fit.not_after


def _concerns(fit: Fit, recipient: Member, screen: Readiness) -> bool:
    """One for a unit that has left may have been any recipient's."""
    present = {member.device.pk for member in screen.members}
    return fit.device == recipient.device.pk or fit.device not in present


def _unlisted(fit: Fit, screen: Readiness) -> Member | None:
    """A media block gives no keys to a device that the KDM does not trust."""
    listed = fit.device_thumbprints
    if listed is None or list(listed) == [ASSUME_TRUST]:
        return None
    linked = (member for member in screen.trusted_devices if not member.is_audio_processor)
    is_for_block = screen.recipient is not None and fit.device == screen.recipient.device.pk
    return next((m for m in linked if is_for_block and m.certificate_thumbprint not in (None, *listed)), None)
