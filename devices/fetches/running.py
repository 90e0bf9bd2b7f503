"""The worker's part. One fetch is under way at a time, which spares the makers and the other jobs."""

import logging
import uuid
from datetime import timedelta
from typing import Any

from django.db.models import F, QuerySet
from django.utils import timezone

from devices import repositories
from devices.certificates import recipient_certificate
from devices.fetches.accounts import repository_for
from devices.keyring import StoredIssuers
from devices.models import Fetch
from devices.polling.offers import leaf_of
from flmcore.findings import Finding, Refused, error

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=2)
PAUSE = timedelta(minutes=5)
ATTEMPTS = 3

# The next device would fare no better, and a maker may lock an account that is tried again and again.
_SHARED_FAULTS = (
    *("repository-not-set-up", "repository-login-refused", "repository-host-key-differs"),
    "address-not-allowed",
)


def fetch_next() -> bool:
    """False if none is due, or another worker is at it."""
    if (fetch := _claim()) is None:
        return False
    owner = fetch.device.facility.organisation
    try:
        offer = repositories.fetch(
            fetch.maker,
            fetch.serial,
            repository_for(owner.pk, fetch.maker),
            model=fetch.device.model or "",
            networks=owner.omb_networks.split(),
        )
        _end(_claimed(fetch), **_outcome(fetch, offer))
    except Refused as refusal:
        _fail(fetch, refusal.findings[0])
    except Exception:
        logger.exception("Fetching the certificate of the device %s failed", fetch.pk)
        message = "The hub failed to handle this fetch. Ask the operator to look in the hub’s log."
        _fail(fetch, error("repository-hub-fault", message))
    return True


def _claim() -> Fetch | None:
    now = timezone.now()
    if Fetch.objects.filter(due_at__gt=now, claim__isnull=False).exists():
        return None
    due = Fetch.objects.filter(due_at__lte=now)
    if (fetch := due.select_related("device__facility__organisation").order_by("due_at").first()) is None:
        return None
    fetch.claim = uuid.uuid4()
    is_ours = due.filter(pk=fetch.pk, asked_at=fetch.asked_at).update(claim=fetch.claim, due_at=now + LEASE)
    return fetch if is_ours else None


def _claimed(fetch: Fetch) -> QuerySet[Fetch]:
    """Empty if it has been asked for anew, since the answer may then be for another serial."""
    return Fetch.objects.filter(pk=fetch.pk, claim=fetch.claim)


def _outcome(fetch: Fetch, offer: repositories.Offer) -> dict[str, Any]:
    held, leaf = recipient_certificate(fetch.device), leaf_of(offer.chain)
    state = Fetch.State.OFFERED
    if leaf.certificate_thumbprint == fetch.declined_thumbprint:
        state = Fetch.State.DECLINED
    elif held and held.certificate_id == leaf.fingerprint:
        mends_chain = not held.root_id and StoredIssuers().complete(offer.chain).is_complete
        state = state if mends_chain else Fetch.State.NOTHING_NEW
    findings = [finding.as_json() for finding in offer.findings]
    return {"state": state, "chain_pem": offer.chain.pem, "path": offer.path, "findings": findings}


def _fail(fetch: Fetch, cause: Finding) -> None:
    rows, said = _claimed(fetch), [cause.as_json()]
    is_passing = cause.code in ("repository-unreachable", "host-unknown")
    if is_passing or cause.code in _SHARED_FAULTS:
        rows |= Fetch.objects.filter(
            due_at__lte=timezone.now(),
            maker=fetch.maker,
            device__facility__organisation=fetch.device.facility.organisation_id,
        )
    if is_passing:
        later = {"due_at": timezone.now() + PAUSE, "claim": None, "attempts": F("attempts") + 1}
        rows.filter(attempts__lt=ATTEMPTS - 1).update(findings=said, **later)
    _end(rows, state=Fetch.State.FAILED, findings=said)


def _end(rows: QuerySet[Fetch], **fields: Any) -> None:
    rows.update(due_at=None, claim=None, **fields)
