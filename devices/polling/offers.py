"""A certificate that an OMB shows and that waits for a person."""

import base64
from dataclasses import dataclass
from typing import Any, Literal, Self

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.models import Omb
from devices.pki import certificates as pki
from devices.pki.chains import Chain
from devices.pki.checks import check_role
from devices.trust import Trust
from flmcore.findings import Finding

Role = Literal["SM", "LS"]

# No approval makes such a certificate fit to be a device's.
_BARRING = ("certificate-blocked", "certificate-bad-signature", "certificate-is-ca")


class Doubt(TextChoices):
    """Why a certificate was not simply taken."""

    OTHER_KEY = "other-key", _("Its key is not the one on file.")
    OTHER_ROOT = "other-root", _("The key is the same, but its chain does not lead to the same root.")
    OLDER = "older", _("The key is the same, but the certificate is older or weaker than the one on file.")
    FAULTY = "faulty", _("The certificate has errors.")
    RETIRED = "retired", _("The device had this before, and it was replaced.")
    REJECTED = "rejected", _("It was rejected before.")


@dataclass(frozen=True)
class Offer:
    chain: Chain
    role: Role
    doubt: Doubt
    # What the same unit said besides. It is worth no more than the key, and so waits with it.
    log_signer: Chain | None = None
    version: str = ""

    @classmethod
    def of(cls, omb: Omb) -> Self | None:
        if (data := omb.offer) is None:
            return None
        log_signer = _decode(data["log_signer"]) if data["log_signer"] else None
        return cls(_decode(data["chain"]), data["role"], Doubt(data["doubt"]), log_signer, data["version"])

    def as_json(self) -> dict[str, Any]:
        return {
            "chain": _encode(self.chain),
            "role": self.role,
            "doubt": self.doubt.value,
            "log_signer": self.log_signer and _encode(self.log_signer),
            "version": self.version,
        }

    @property
    def leaf(self) -> pki.Certificate:
        return leaf_of(self.chain)


def leaf_of(chain: Chain) -> pki.Certificate:
    assert chain.leaf  # a poll fails on a certificate that cannot be read
    return chain.leaf


def examine(chain: Chain, role: Role, trust: Trust) -> list[Finding]:
    """All that would be said of the chain once the device held it."""
    findings = trust.findings_of_chain(chain, timezone.now())
    return [*check_role(leaf_of(chain).roles, role), *findings]


def barring(findings: list[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.code in _BARRING]


def _encode(chain: Chain) -> list[str]:
    return [base64.b64encode(der).decode() for der in chain.ders]


def _decode(members: list[str]) -> Chain:
    return Chain(tuple(map(base64.b64decode, members)))
