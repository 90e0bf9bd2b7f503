"""What speaks against a fetched certificate today, and a person's word on it, which names the thumbprint seen."""

import io
from collections.abc import Iterator
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.certificates import recipient_leaf, replace_certificates
from devices.keyring import StoredIssuers
from devices.models import Device, Fetch
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.files import read_certificates
from devices.polling.addresses import audit
from devices.polling.offers import Doubt, barring, examine, leaf_of
from devices.polling.verdicts import is_step_back
from devices.trust import Trust
from devices.uploads import other_role, other_unit
from facilities.changes import Source, changing, lock
from flmcore.findings import Finding, Refused, Severity, error, warning


@dataclass(frozen=True)
class Examined:
    chain: Chain
    present: Certificate | None
    bars: list[Finding]  # with one of these it cannot be accepted
    doubts: list[Finding]  # and with one of these only in so many words
    remarks: list[Finding]

    @property
    def leaf(self) -> Certificate:
        return leaf_of(self.chain)

    @property
    def findings(self) -> list[Finding]:
        return [*self.bars, *self.doubts, *self.remarks]

    @property
    def is_clear(self) -> bool:
        return not (self.bars or self.doubts)


def stored_findings(fetch: Fetch) -> list[Finding]:
    return list(map(Finding.from_json, fetch.findings))


def examined(fetch: Fetch, trust: Trust) -> Examined | None:
    """None unless an offer waits."""
    if fetch.state != Fetch.State.OFFERED:
        return None
    [fetched] = read_certificates(io.BytesIO(fetch.chain_pem.encode())).chains
    chain, present = StoredIssuers().complete(fetched), recipient_leaf(fetch.device)
    found = [each for each in examine(chain, "SM", trust) if each.code != "root-not-trusted"]
    bars = barring(found)
    if fetch.serial != fetch.device.serial:
        message = _("This was fetched for the serial %s, which is no longer the device’s. Fetch it again.")
        bars.append(error("repository-offer-outdated", message % fetch.serial))
    doubts = [each for each in found if each.severity is Severity.ERROR and each not in bars]
    if not (chain.root and chain.root.fingerprint in trust.roots):
        message = _(
            "Its chain does not lead to a root that the operator trusts, so anybody on the way may have made it. "
            "Ask the operator to add the maker’s root and issuers, or compare the thumbprint with the unit’s own."
        )
        doubts.append(warning("repository-root-untrusted", message))
    causes = filter(None, _misfits(fetch.device, leaf_of(chain), present))
    doubts += [*stored_findings(fetch), *(warning("repository-offer-differs", cause) for cause in causes)]
    return Examined(chain, present, bars, doubts, [each for each in found if each not in (*bars, *doubts)])


def _misfits(device: Device, leaf: Certificate, present: Certificate | None) -> Iterator[str]:
    yield other_role(device, leaf, present)
    yield other_unit(device, leaf, None)
    if present is None:
        if device.known_thumbprint and device.known_thumbprint not in leaf.thumbprints:
            yield _("It does not have the thumbprint that is on file.")
    elif present.public_key_thumbprint != leaf.public_key_thumbprint:
        yield _("Its key is not the one on file, so the KDMs made so far would have to be made again.")
    elif is_step_back(leaf, present):
        yield str(Doubt.OLDER.label)


def accept(
    device: Device, thumbprint: str, actor: Actor, source: Source, *, despite_doubts: bool = False
) -> list[Finding]:
    """As if the person had uploaded it. Gives what else that did."""
    with changing(device.facility, actor, source, f"Certificate from the maker accepted for {device}"):
        fetch, offer = _shown(device, thumbprint)
        if offer.bars:
            raise Refused(*offer.bars)
        if offer.doubts and not despite_doubts:
            raise Refused(*offer.doubts)
        done = replace_certificates(fetch.device, [offer.chain])
        fetch.state = Fetch.State.ACCEPTED
        fetch.save()
        despite = f", despite {', '.join(each.code for each in offer.doubts)}" if offer.doubts else ""
        audit(
            actor, device, f"Accepted the certificate {thumbprint} from {fetch.get_maker_display()}{despite}"
        )
    return done


@transaction.atomic
def decline(device: Device, thumbprint: str, actor: Actor, source: Source) -> None:
    lock(device.facility, actor, source)
    fetch, _offer = _shown(device, thumbprint)
    fetch.state, fetch.declined_thumbprint = Fetch.State.DECLINED, thumbprint
    fetch.save()
    audit(actor, device, f"Declined the certificate {thumbprint} from {fetch.get_maker_display()}")


def _shown(device: Device, thumbprint: str) -> tuple[Fetch, Examined]:
    fetch = (
        Fetch.objects.select_for_update(of=["self"]).select_related("device").filter(device=device).first()
    )
    offer = examined(fetch, Trust.load()) if fetch else None
    if fetch and offer and offer.leaf.certificate_thumbprint == thumbprint:
        return fetch, offer
    message = _("That certificate is not the one that waits now, so nothing was changed. Look again.")
    raise ValidationError({"certificate_thumbprint": message})
