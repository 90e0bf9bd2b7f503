"""What today's date, the operator's lists and a distributor's own say of a chain."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Self, cast

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from accounts.actors import Actor, Rights, rights_of
from accounts.models import Organisation
from accounts.walls import NOTHING
from devices.blocks import holds_any
from devices.lineage import Forebear, Tracer
from devices.models import BlockedCertificate, Certificate, DeviceCertificate, TrustedRoot
from devices.models.trust import Ancestor
from devices.pki import certificates as pki
from devices.pki.chains import Chain
from devices.pki.checks import Dated, check_chain, check_validity
from devices.pki.rules import clause
from flmcore.findings import Finding, Severity, error
from plumbing.prepared import prepared

BLOCKED = "certificate-blocked"


@dataclass(frozen=True)
class Trust:
    """The lists as they stand for one actor. `findings` and `refuses` say the same, in words and in SQL."""

    roots: frozenset[str]  # fingerprints
    blocked: dict[str, str] = field(hash=False)  # the reason for each thumbprint
    has_own_roots: bool = False
    requires_complete_chain: bool = False
    requires_trusted_root: bool = False
    _forebears: dict[str, list[Forebear]] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def load(cls, actor: Actor | None = None) -> Self:
        own: set[str] = set()
        complete = trusted = False
        if actor and actor.is_distributor:
            rows = _own_lists(rights_of(actor))
            own = {row[0] for row in rows if row[0]}
            complete, trusted = any(row[1] for row in rows), any(row[2] for row in rows)
        roots = frozenset(own or (root for (root,) in _listed_roots()))
        blocked = dict(_listed_blocks())
        return cls(roots, blocked, bool(own), complete, trusted)

    def study(self, rows: Iterable[DeviceCertificate]) -> None:
        """Spares `findings` a query for each of these whose chain is cut short. Makes one at most."""
        leaves = {row.certificate_id for row in rows if row.root_id is None} - self._forebears.keys()
        if leaves and (self.roots or self.blocked):
            self._forebears.update({leaf: [] for leaf in leaves})
            known = Ancestor.objects.filter(leaf__in=leaves).order_by("pk")
            for leaf, *facts in known.values_list("leaf", "thumbprint", "name", "fingerprint"):
                self._forebears[leaf].append(Forebear(*facts))

    def findings(self, held: DeviceCertificate, now: datetime) -> list[Finding]:
        """All that can be said of the chain, whatever device holds it."""
        above = self._above(held)
        return [
            *check_validity(cast(Sequence[Dated], held.links), now),
            *self._blocks(held.members, above),
            *self._by_policy(map(Finding.from_json, held.findings)),
            *self._unlisted(held.root_id, above),
        ]

    def findings_of_chain(self, chain: Chain, now: datetime) -> list[Finding]:
        """The same, for a chain that no device holds yet."""
        above = []
        if chain.leaf and not chain.root and (self.roots or self.blocked):
            above = Tracer(Certificate.objects.all()).forebears(chain.leaf)
        return [
            *check_validity(chain.links, now),
            *self._blocks(chain.certificates, above),
            *self._by_policy(check_chain(chain)),
            *self._unlisted(chain.root.fingerprint if chain.root else None, above),
        ]

    def blocks(self, held: DeviceCertificate) -> list[Finding]:
        return list(self._blocks(held.members, self._above(held)))

    def blocks_of_thumbprint(self, thumbprint: str | None) -> list[Finding]:
        """For a device that is known by this alone."""
        return list(self._blocks((), [Forebear(thumbprint, "")] if thumbprint else ()))

    def objections(self, held: DeviceCertificate) -> list[Finding]:
        """Why the chain is among those that `refuses` finds."""
        stored = self._by_policy(map(Finding.from_json, held.findings))
        found = [*self.blocks(held), *stored, *self._unlisted(held.root_id, self._above(held))]
        codes = (BLOCKED, "chain-incomplete", "root-not-trusted")
        return [each for each in found if each.code in codes and each.severity is Severity.ERROR]

    def refuses(self) -> Q:
        """The rows of DeviceCertificate that are blocked, or that this actor has chosen not to accept."""
        refused = holds_blocked() if self.blocked else NOTHING
        if self.requires_complete_chain:
            refused |= Q(root=None)
        if self.requires_trusted_root:
            traced = Ancestor.objects.filter(fingerprint__in=self.roots).values("leaf")
            refused |= Q(root__isnull=False) & ~Q(root__in=self.roots)
            refused |= Q(root=None) & ~Q(certificate__in=traced)
        return refused

    def _above(self, held: DeviceCertificate) -> Sequence[Forebear]:
        if held.root_id:
            return ()
        self.study([held])
        return self._forebears.get(held.certificate_id, ())

    def _by_policy(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        for finding in findings:
            if self.requires_complete_chain and finding.code == "chain-incomplete":
                message = _(
                    "You accept only whole chains. Ask the exhibitor to upload the manufacturer’s chain."
                )
                finding = replace(finding, severity=Severity.ERROR, message=message)
            yield finding

    def _unlisted(self, root: str | None, above: Sequence[Forebear]) -> Iterator[Finding]:
        if not (self.roots or self.requires_trusted_root):
            return
        if root in self.roots or any(forebear.fingerprint in self.roots for forebear in above):
            return
        if self.has_own_roots or not self.roots:
            whose = _("that you have listed. If you trust its maker, add the root to your trusted roots.")
        else:
            whose = _("that the operator has listed. Ask the operator to check it.")
        problem = _("The chain does not end in a root") if root else _("The chain cannot be traced to a root")
        severity = Severity.ERROR if self.requires_trusted_root else Severity.WARNING
        yield Finding("root-not-trusted", severity, f"{problem} {whose}", clause=clause(19))

    def _blocks(
        self, members: Iterable[Certificate | pki.Certificate], above: Sequence[Forebear]
    ) -> Iterator[Finding]:
        if not self.blocked:
            return
        names = {
            thumbprint: member.common_name
            for member in members
            for thumbprint in (member.certificate_thumbprint, member.public_key_thumbprint)
        }
        for forebear in above:
            names.setdefault(forebear.thumbprint, forebear.name)
        for thumbprint, name in names.items():
            if thumbprint in self.blocked:
                message = _(
                    "The operator has blocked %(name)s (%(reason)s). Get a new certificate from the maker."
                )
                details = {"name": name or thumbprint, "reason": self.blocked[thumbprint]}
                yield error(BLOCKED, message % details, clause=clause(12))


@prepared
def _own_lists(actor: Rights) -> QuerySet[Organisation, Any]:
    return Organisation.objects.visible_to(actor).values_list(
        "own_roots__certificate",
        "trust_policy__requires_complete_chain",
        "trust_policy__requires_trusted_root",
    )


@prepared
def _listed_roots() -> QuerySet[TrustedRoot, Any]:
    return TrustedRoot.objects.order_by().values_list("certificate")


@prepared
def _listed_blocks() -> QuerySet[BlockedCertificate, Any]:
    return BlockedCertificate.objects.order_by().values_list("thumbprint", "reason")


def holds_blocked() -> Q:
    """The rows of DeviceCertificate that a block reaches."""
    return holds_any(BlockedCertificate.objects.values("thumbprint"))
