"""What today's date and the operator's lists say of a stored chain."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self, cast

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from devices.models import BlockedCertificate, Certificate, DeviceCertificate, Issuer, TrustedRoot
from devices.pki import certificates as pki
from devices.pki.chains import Chain
from devices.pki.checks import Dated, check_chain, check_validity
from devices.pki.rules import clause
from flmcore.findings import Finding, error, warning


@dataclass(frozen=True)
class Trust:
    roots: frozenset[str]  # fingerprints
    blocked: dict[str, str]  # the reason for each thumbprint

    @classmethod
    def load(cls) -> Self:
        roots = TrustedRoot.objects.values_list("certificate", flat=True)
        return cls(frozenset(roots), dict(BlockedCertificate.objects.values_list("thumbprint", "reason")))

    def findings(self, held: DeviceCertificate, now: datetime) -> list[Finding]:
        """All that can be said of the chain, whatever device holds it."""
        stored = map(Finding.from_json, held.findings)
        validity = check_validity(cast(Sequence[Dated], held.links), now)
        return [*validity, *self._blocks(held.members), *stored, *self._unlisted(held.root_id)]

    def findings_of_chain(self, chain: Chain, now: datetime) -> list[Finding]:
        """The same, for a chain that no device holds yet."""
        root = chain.root.fingerprint if chain.root else None
        validity = check_validity(chain.links, now)
        return [*validity, *self._blocks(chain.certificates), *check_chain(chain), *self._unlisted(root)]

    def _unlisted(self, root: str | None) -> Iterator[Finding]:
        if self.roots and root and root not in self.roots:
            message = _(
                "The chain ends in a root that the operator has not listed. Ask the operator to check it."
            )
            yield warning("root-not-trusted", message, clause=clause(19))

    def _blocks(self, members: Iterable[Certificate | pki.Certificate]) -> Iterator[Finding]:
        for member in members:
            for thumbprint in {
                member.certificate_thumbprint,
                member.public_key_thumbprint,
            } & self.blocked.keys():
                message = _(
                    "The operator has blocked %(name)s (%(reason)s). Get a new certificate from the maker."
                )
                details = {"name": member.common_name, "reason": self.blocked[thumbprint]}
                yield error("certificate-blocked", message % details, clause=clause(12))


def holds_blocked() -> Q:
    """The rows of DeviceCertificate whose chain has a blocked member."""
    thumbprints = BlockedCertificate.objects.values("thumbprint")
    blocked = certificates_with(thumbprints)
    return Q(certificate__in=blocked) | Q(
        issuers__in=Issuer.objects.filter(certificate__in=blocked).values("chain")
    )


def certificates_with(thumbprints: Iterable[object]) -> QuerySet[Certificate, Any]:
    """The keys of certificates that have one of these as either kind of thumbprint."""
    # For an OR of two subqueries, PostgreSQL would read every certificate.
    keys = Certificate.objects.values("pk")
    return keys.filter(certificate_thumbprint__in=thumbprints).union(
        keys.filter(public_key_thumbprint__in=thumbprints)
    )
