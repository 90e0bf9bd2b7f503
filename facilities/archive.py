"""Archiving takes a facility out of every distributor's sight, and keeps all of it. Call these inside `changing`."""

from django.utils import timezone

from accounts.models import AuditEntry
from facilities.changes import open_change
from facilities.models import Facility


def archive(facility: Facility) -> None:
    if Facility.objects.filter(pk=facility.pk, archived_at=None).update(archived_at=timezone.now()):
        _record("Archived", facility)


def unarchive(facility: Facility) -> None:
    if Facility.objects.filter(pk=facility.pk).exclude(archived_at=None).update(archived_at=None):
        _record("Restored", facility)


def _record(verb: str, facility: Facility) -> None:
    change = open_change(facility)
    action = f"{verb} {facility}" + (f": {change.reason}" if change.reason else "")
    AuditEntry.record(change.actor, facility.organisation_id, action)
    facility.refresh_from_db(fields=["archived_at"])
