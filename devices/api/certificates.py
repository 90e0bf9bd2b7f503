"""The *certificate* of the public interface, for a stored chain or for one that was only read."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from rest_framework import serializers

from devices.models import Certificate, DeviceCertificate
from devices.pki.chains import Chain
from devices.trust import BLOCKED
from flmcore.findings import Finding
from plumbing.api.serializers import FindingSerializer


@dataclass(frozen=True)
class CertificateFacts:
    leaf: Certificate
    chain_pem: str
    chain_complete: bool
    findings: Sequence[Finding]
    held: DeviceCertificate | None = None

    @property
    def is_blocked(self) -> bool:
        return any(finding.code == BLOCKED for finding in self.findings)

    # A program that makes a key for whatever PEM it is given must fail on a blocked one.

    @property
    def offered_pem(self) -> str:
        return "" if self.is_blocked else self.leaf.pem

    @property
    def offered_chain_pem(self) -> str:
        return "" if self.is_blocked else self.chain_pem

    @classmethod
    def of_stored(cls, held: DeviceCertificate | None, findings: Sequence[Finding]) -> Self | None:
        """None where there is no certificate that a program could use."""
        if held is None or not held.certificate.is_readable:
            return None
        return cls(held.certificate, held.chain_pem, held.root_id is not None, findings, held)

    @classmethod
    def of_chain(cls, chain: Chain, findings: Sequence[Finding]) -> Self:
        chain_pem = "".join(link.pem for link in chain.links)
        return cls(Certificate.from_der(chain.ders[0]), chain_pem, chain.is_complete, findings)


class CertificateSerializer(serializers.Serializer[Any]):
    subject = serializers.CharField(source="leaf.subject", help_text="RFC 2253, as a KDM writes it.")
    issuer = serializers.CharField(source="leaf.issuer")
    serial_number = serializers.CharField(source="leaf.serial_number", help_text="Decimal.")
    not_before = serializers.DateTimeField(source="leaf.not_before")
    not_after = serializers.DateTimeField(source="leaf.not_after")
    roles = serializers.ListField(source="leaf.roles", child=serializers.CharField())
    public_key_thumbprint = serializers.CharField(source="leaf.public_key_thumbprint")
    certificate_thumbprint = serializers.CharField(
        source="leaf.certificate_thumbprint", help_text="What a KDM's device list holds."
    )
    pem = serializers.CharField(source="offered_pem", help_text="The leaf. Empty if it is blocked.")
    chain_pem = serializers.CharField(
        source="offered_chain_pem", help_text="Leaf first, root last. Empty if it is blocked."
    )
    chain_complete = serializers.BooleanField()
    findings = FindingSerializer(many=True)
