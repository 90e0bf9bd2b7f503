"""Filed KDMs, checked against the inventory as it is now."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import DeviceCertificate
from facilities.models import Suite
from flm_export.formats.kdm import Kdm
from flmcore.findings import Finding, error, errors_first, warning
from kdms.checks.checking import KdmCheck, Match, check_against
from kdms.checks.recipients import find_holders, is_current
from kdms.checks.rules import check_window
from kdms.models import FiledKdm
from kdms.register.servers import OnServer, servers_in, serving, whereabouts


@dataclass(frozen=True, kw_only=True)
class Verdict(KdmCheck):
    filed: FiledKdm | None = None  # None for a file that was not taken
    is_new: bool = False  # filed by this very upload
    on_server: OnServer = OnServer.UNKNOWN

    @property
    def has_ended(self) -> bool:
        return self.kdm is not None and self.kdm.not_after <= timezone.now()


def filed_kdms(actor: Actor) -> QuerySet[FiledKdm]:
    """Loaded as `judge` needs them."""
    return FiledKdm.objects.visible_to(actor).select_related("organisation").defer("packed")


def judge(rows: Sequence[FiledKdm], actor: Actor) -> list[Verdict]:
    """In a constant number of queries. `kdms.register.fit` gives the same `match` in SQL."""
    kdms = [_as_read(row) for row in rows]
    found = find_holders(kdms, actor)
    holders = [_addressees(row, found[kdm]) for row, kdm in zip(rows, kdms, strict=True)]
    files = [KdmCheck(file=row.file_name, kdm=kdm) for row, kdm in zip(rows, kdms, strict=True)]
    suites = Suite.objects.visible_to(actor).select_related("auditorium__facility")
    filed_for = suites.in_bulk({row.suite_id for row in rows if row.suite_id})
    # By their keys, or SQLite would go through all that the actor has filed.
    namesakes = FiledKdm.objects.filter(message_id__in={row.message_id for row in rows} - {""})
    twins = FiledKdm.objects.visible_to(actor).filter(pk__in=namesakes.values("pk"))
    digests: dict[tuple[object, str], set[str]] = {}
    for filer, message_id, digest in twins.values_list("organisation", "message_id", "digest"):
        digests.setdefault((filer, message_id), set()).add(digest)

    rooms = {held[0].device.auditorium_id for held in holders if held}
    servers = servers_in(set(filter(None, rooms)), {row.cpl_id for row in rows}, actor)

    verdicts = []
    for row, kdm, held, check in zip(rows, kdms, holders, check_against(files, holders, actor), strict=True):
        suite = filed_for.get(row.suite_id) if row.suite_id else None
        on_server = OnServer.UNKNOWN
        if held and is_serving(held[0]) and (room := held[0].device.auditorium_id):
            own = serving(servers[room], held[0].device.suite_id, is_audio=held[0].is_for_audio)
            on_server = whereabouts(row.message_id, row.cpl_id, own)
        elif held or suite:
            check = _stale(check, kdm, suite)
        if len(digests.get((row.organisation_id, row.message_id), ())) > 1:
            message = _("Another file was filed with the same MessageId. A server may keep only one of them.")
            check = replace(check, findings=[*check.findings, warning("kdm-message-id-reused", message)])
        verdicts.append(Verdict(**vars(check), filed=row, on_server=on_server))
    return verdicts


def is_serving(held: DeviceCertificate) -> bool:
    device = held.device
    return is_current(held) and not held.is_overruled and device.is_active and device.suite_id is not None


def _addressees(row: FiledKdm, holders: Sequence[DeviceCertificate]) -> list[DeviceCertificate]:
    own = [held for held in holders if row.exhibitor_id in (None, held.device.facility.organisation_id)]
    return sorted(own, key=lambda held: not is_serving(held))


def _stale(check: KdmCheck, kdm: Kdm, suite: Suite | None) -> KdmCheck:
    """At the screen that it was filed for, wherever the unit has gone."""
    findings = check.findings
    if check.match is Match.NONE:
        check, findings = (
            replace(check, device=None),
            [*kdm.findings, *check_window(kdm, timezone.now(), True)],
        )
    if check.match is not Match.RETIRED:
        message = _(
            "The unit that this KDM is for is not in service here. Ask for a KDM for the one that is."
        )
        findings = errors_first([error("kdm-recipient-retired", message), *findings])
    if suite:
        check = replace(check, facility=suite.auditorium.facility, auditorium=suite.auditorium)
    return replace(check, match=Match.RETIRED, findings=findings)


def _as_read(row: FiledKdm) -> Kdm:
    return Kdm(
        **{name: getattr(row, name) for name in FiledKdm.FACTS},
        device_thumbprints=row.device_thumbprints and tuple(row.device_thumbprints),
        findings=tuple(map(Finding.from_json, row.findings)),
    )
