"""Taking KDMs into the register, and out of it."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import IO

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, limit_of
from accounts.models import AuditEntry, Organisation
from accounts.writers import service_for, writers
from devices.models import DeviceCertificate
from flm_export.formats.kdm import Kdm
from flmcore import limits
from flmcore.batches import batched
from flmcore.findings import Refused, error, has_errors
from kdms.checks.checking import BATCH, KdmCheck, read_upload
from kdms.checks.recipients import find_holders
from kdms.models import FiledKdm
from kdms.register.fit import is_current
from kdms.register.verdicts import Verdict, filed_kdms, is_serving, judge

KEPT_AFTER_END = timedelta(days=30)


def may_file(actor: Actor) -> bool:
    return actor.organisation_id is not None and writers(actor)


def file_upload(stream: IO[bytes], name: str, actor: Actor) -> list[Verdict]:
    """File each KDM for the actor's organisation, unless it has done so before. One that will not play is filed too.

    Raises Refused if there is nothing to file.
    """
    if not may_file(actor):
        raise PermissionDenied(_("Only an organisation’s owners, editors and write tokens file KDMs."))
    verdicts = [each for batch in batched(read_upload(stream, name), BATCH) for each in _file(batch, actor)]
    if not any(verdict.filed for verdict in verdicts):
        raise Refused(*(finding.within(each.file) for each in verdicts[:20] for finding in each.findings))
    return verdicts


def withdraw(row: FiledKdm, actor: Actor) -> None:
    with transaction.atomic():
        AuditEntry.record(actor, row.organisation_id, f"Withdrew the KDM {row.message_id} for {row}")
        row.delete()


def drop_ended() -> None:
    """A little at a time, so that no writer waits long."""
    ended = FiledKdm.objects.filter(not_after__lt=timezone.now() - KEPT_AFTER_END)
    while keys := list(ended.values_list("pk", flat=True)[:1000]):
        FiledKdm.objects.filter(pk__in=keys).only("pk").delete()


def address_waiting() -> None:
    """Note the screen of each KDM that was filed before its certificate was uploaded, or its cinema shared."""
    waiting = FiledKdm.objects.filter(exhibitor=None)
    for filer in Organisation.objects.filter(pk__in=waiting.values("organisation")):
        actor = service_for(filer, "register")
        found = waiting.filter(is_current(actor), organisation=filer).values_list("pk", flat=True)
        for keys in batched(list(found), BATCH):
            _address(list(filed_kdms(actor).filter(pk__in=keys)), actor)


def _file(files: Sequence[tuple[KdmCheck, bytes]], actor: Actor) -> list[Verdict]:
    holders = find_holders([check.kdm for check, _data in files if check.kdm], actor)
    # What a member who is limited to some cinemas files for no unit of theirs, they could never see again.
    taken = {kdm for kdm, found in holders.items() if found or limit_of(actor) is None}
    made: dict[str, FiledKdm] = {}
    for check, data in files:
        if check.kdm and check.kdm in taken and check.kdm.digest not in made:
            made[check.kdm.digest] = _row(check.kdm, check.file, data, holders[check.kdm], actor)
    # In one order, so that two who file the same KDMs at once cannot deadlock.
    FiledKdm.objects.bulk_create([made[digest] for digest in sorted(made)], ignore_conflicts=True)
    rows = list(filed_kdms(actor).filter(organisation=actor.organisation_id, digest__in=made))
    judged = {row.digest: verdict for row, verdict in zip(rows, judge(rows, actor), strict=True)}

    verdicts = []
    for check, _data in files:
        if check.kdm and (verdict := judged.get(check.kdm.digest)) and verdict.filed:
            own = made.pop(check.kdm.digest, None)
            verdicts.append(replace(verdict, file=check.file, is_new=own == verdict.filed))
        elif check.kdm:
            message = _("No unit of your cinemas has this KDM’s certificate, so it was not filed.")
            verdicts.append(
                Verdict(file=check.file, kdm=check.kdm, findings=[error("kdm-not-filed", message)])
            )
        else:
            verdicts.append(Verdict(**vars(check)))
    return verdicts


def _row(kdm: Kdm, name: str, data: bytes, holders: Sequence[DeviceCertificate], actor: Actor) -> FiledKdm:
    row = FiledKdm(
        **{fact: getattr(kdm, fact) for fact in FiledKdm.FACTS},
        organisation_id=actor.organisation_id,
        file_name=name[-limits.KEY_CHARACTERS :],
        device_thumbprints=kdm.device_thumbprints,
        findings=[finding.as_json() for finding in kdm.findings],
        is_sound=not has_errors(kdm.findings),
        packed=zlib.compress(data),
    )
    if holders:
        row.recipient = holders[0].certificate.recipient_digest
    if held := next(filter(is_serving, holders), None):
        row.exhibitor_id, row.suite_id = held.device.facility.organisation_id, held.device.suite_id
    return row


def _address(rows: Sequence[FiledKdm], actor: Actor) -> None:
    for row, verdict in zip(rows, judge(rows, actor), strict=True):
        if verdict.match == "current" and (device := verdict.device):
            row.exhibitor_id, row.suite_id = device.facility.organisation_id, device.suite_id
    FiledKdm.objects.bulk_update(rows, ["exhibitor", "suite"])
