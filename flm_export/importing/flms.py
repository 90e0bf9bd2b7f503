"""From an FLM of any format to what it proposes, and whether this hub has reason to believe its signer."""

from contextlib import suppress
from dataclasses import replace

from django.utils import timezone

from devices.identity import hub_identity
from devices.keyring import StoredIssuers
from devices.pki.chains import Chain
from devices.trust import Trust
from flm_export.formats.document import Format, Reading
from flm_export.formats.flms import read_any_flm
from flm_export.importing.stored import stored_keys
from flm_export.merging.keys import map_keys
from flm_export.merging.proposals import Proposal
from flmcore.findings import Finding, Refused, info, warning

_PARTIAL = info("flm-partial", "This is a partial FLM, so it removes nothing.")


def propose_flm(data: bytes, file: str) -> Proposal:
    """Raises Refused, which names XML of any other kind."""
    return propose(read_any_flm(data), file)


def propose(reading: Reading, file: str) -> Proposal:
    incoming, findings = map_keys(reading.document.facility, stored_keys().settled)
    signer = _check_signer(Chain(reading.signer)) if reading.signer else []
    return Proposal(
        file=file,
        identifier=incoming.identifier,
        flm=replace(reading, document=replace(reading.document, facility=incoming)),
        issue_date=reading.document.issue_date,
        whole=None if reading.is_partial or reading.format is Format.ST430_7 else incoming,
        findings=(*signer, *reading.findings, *([_PARTIAL] if reading.is_partial else []), *findings),
    )


def _check_signer(chain: Chain) -> list[Finding]:
    """For a chain whose leaf is known to have made the signature."""
    chain, trust, now = StoredIssuers().complete(chain), Trust.load(), timezone.now()
    leaf, is_us = chain.path[0], _is_this_hub(chain)
    who = "this hub, as " if is_us else ""
    findings = [
        info("signed-by", f"Signed by {who}{leaf.subject} (thumbprint {leaf.certificate_thumbprint}).")
    ]
    if not (is_us or (chain.root and chain.root.fingerprint in trust.roots)):
        message = (
            "The chain ends in no root that the operator has listed. Check the thumbprint with the sender."
        )
        findings.append(warning("signer-unknown", message))
    for member in chain.links:
        if not member.not_before <= now <= member.not_after:
            period = f"{member.not_before:%Y-%m-%d} to {member.not_after:%Y-%m-%d}"
            message = f"“{member.common_name}” is valid only from {period}. Check the file with the sender."
            findings.append(warning("signer-expired", message))
        if member.thumbprints & trust.blocked.keys():
            message = f"The operator has blocked “{member.common_name}”. Check the file with the sender."
            findings.append(warning("signer-blocked", message))
    return [replace(finding, where="Signer") for finding in findings]


def _is_this_hub(chain: Chain) -> bool:
    with suppress(Refused):  # A hub whose own key is unusable can still take others' files.
        return chain.leaf == hub_identity().chain.leaf
    return False
