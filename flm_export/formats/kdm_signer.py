"""What a server asks of the chain that signed a KDM."""

from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise

from devices.pki.certificates import Certificate, is_issued_by
from devices.pki.chains import Chain
from flmcore.findings import Finding, error, warning

_WHERE = "Signer"


def check_signer(
    chain: Chain, opens: datetime, closes: datetime, issued: datetime | None
) -> Iterator[Finding]:
    """Today's date plays no part: a chain that covers the window lasts as long as the KDM does."""
    yield from _links(chain)
    first_to_end = min(chain.path, key=lambda member: member.not_after)
    last_to_start = max(chain.path, key=lambda member: member.not_before)
    renew = "Ask for a KDM that is signed with a renewed certificate."
    if first_to_end.not_after < opens:
        message = f"{_dates(first_to_end)}, so it has expired before the window opens. {renew}"
        yield error("kdm-signer-expired", message, _WHERE)
    elif first_to_end.not_after < closes:
        message = f"{_dates(first_to_end)}, so it expires before the window closes. {renew}"
        yield error("kdm-outside-signer", message, _WHERE)
    elif last_to_start.not_before > opens:
        message = f"{_dates(last_to_start)}, so it starts after the window opens. Ask for a later window."
        yield error("kdm-outside-signer", message, _WHERE)
    elif issued and not last_to_start.not_before <= issued <= first_to_end.not_after:
        member = last_to_start if issued < last_to_start.not_before else first_to_end
        message = f"{_dates(member)}, which leaves out the KDM’s IssueDate. Test the KDM before the show."
        yield warning("kdm-issued-outside-signer", message, _WHERE)


def _links(chain: Chain) -> Iterator[Finding]:
    top = chain.path[-1]
    claims_to_be_root = top.issuer == top.subject
    for member, issuer in pairwise((*chain.path, *[top] * claims_to_be_root)):
        if not is_issued_by(member, issuer):
            message = (
                f"The signer’s chain is broken: “{member.common_name}” has a signature that its issuer, "
                f"“{issuer.common_name}”, did not make. Ask for a new KDM."
            )
            yield error("kdm-signer-bad-signature", message, _WHERE)
    if not claims_to_be_root:
        message = (
            f"The signer’s chain is broken: “{top.issuer_name.value('CN') or top.issuer}”, which issued "
            f"“{top.common_name}”, is missing. Ask for a KDM that carries the whole chain."
        )
        yield error("kdm-signer-incomplete", message, _WHERE)


def _dates(member: Certificate) -> str:
    start, end = (f"{each.astimezone(UTC):%Y-%m-%d %H:%M}" for each in (member.not_before, member.not_after))
    return f"“{member.common_name}”, in the signer’s chain, is valid from {start} to {end} UTC"
