"""Derive the claims on IDs from what is on file. The history says who had a shared ID first."""

import gzip
import html
import re
from collections import defaultdict
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.apps.registry import Apps
from django.db import migrations
from django.utils import timezone

from facilities.claims import can_be_claimed

_ID = re.compile(r"<(?:Alternate)?FacilityID>([^<]*)<")
EARLIER, LATER, DISPLACED = 1, 2, 3


def derive_claims(apps: Apps, schema_editor: object) -> None:
    facilities, model = apps.get_model("facilities.Facility").objects, apps.get_model("facilities.Claim")
    cinemas: dict[UUID, Any] = {
        pk: rest for pk, *rest in facilities.values_list("pk", "organisation", "identifier")
    }
    alternates = apps.get_model("facilities.AlternateID").objects.values_list("facility", "identifier")
    listed = {(pk, identifier) for pk, (_, identifier) in cinemas.items()}
    listed |= {(pk, identifier) for pk, identifier in alternates if can_be_claimed(identifier)}
    by_key = defaultdict(list)
    for pk, identifier in sorted(listed):
        key = identifier.lower()
        by_key[key].append(model(facility_id=pk, identifier=identifier, key=key, since=created(pk)))

    contests: dict[UUID, int] = defaultdict(int)
    for claims in by_key.values():
        if len({cinemas[claim.facility_id][0] for claim in claims}) == 1:
            continue
        for claim in claims:
            if claim.key != cinemas[claim.facility_id][1].lower():
                claim.since = listed_since(apps, claim)
        claims.sort(key=lambda claim: claim.since)
        holder = cinemas[claims[0].facility_id][0]
        for claim in claims:
            organisation, identifier = cinemas[claim.facility_id]
            claim.standing = "earlier" if organisation == holder else "later"
            contest = (
                EARLIER if organisation == holder else DISPLACED if claim.identifier == identifier else LATER
            )
            contests[claim.facility_id] = max(contests[claim.facility_id], contest)
    model.objects.bulk_create((claim for claims in by_key.values() for claim in claims), batch_size=500)
    for pk, contest in contests.items():
        facilities.filter(pk=pk).update(contest=contest)


def created(pk: UUID) -> datetime:
    """A row's key begins with the time at which it was made."""
    return datetime.fromtimestamp((pk.int >> 80) / 1000, UTC) if pk.version == 7 else timezone.now()


def listed_since(apps: Apps, claim: Any) -> datetime:
    """When the unbroken run of revisions that list this alternate ID began. With no FLM, nothing dates it."""
    since = timezone.now()
    revisions = apps.get_model("flm_export.Revision").objects.filter(facility=claim.facility_id)
    for issued, gzipped in revisions.order_by("-number").values_list("issued_at", "gzipped").iterator(20):
        found = _ID.findall(gzip.decompress(gzipped).decode())
        if claim.key not in {html.unescape(each).lower() for each in found}:
            break
        since = issued
    return since


def drop_claims(apps: Apps, schema_editor: object) -> None:
    apps.get_model("facilities.Claim").objects.all().delete()


class Migration(migrations.Migration):
    dependencies = [("facilities", "0002_claims"), ("flm_export", "0001_initial")]

    operations = [migrations.RunPython(derive_claims, drop_claims)]
