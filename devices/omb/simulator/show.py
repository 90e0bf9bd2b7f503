"""What a unit remembers of CPLs and KDMs (§7.7 to §7.12). No signature, hash or key is checked."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar
from uuid import UUID

from devices.omb.codes import NEVER, CplVerdict, KdmVerdict, PlaybackVerdict, Status
from devices.omb.documents import Cpl, KdmTerms, read_cpl, read_kdm_id, read_kdm_terms
from devices.omb.packs import CplValidation
from flmcore.findings import Refused

D = TypeVar("D")
V = TypeVar("V")


@dataclass
class _Validation(Generic[D, V]):
    document: D
    verdict: V
    polls_left: int

    def poll(self, pending: V) -> V:
        if self.polls_left:
            self.polls_left -= 1
            return pending
        return self.verdict

    @property
    def has_passed(self) -> bool:
        return not self.polls_left and not self.verdict


@dataclass
class Show:
    """The public fields are the script: what the next CPL and KDM get, after how many pending answers."""

    cpl_verdict: CplVerdict = CplVerdict.NO_ERROR
    kdm_verdict: KdmVerdict = KdmVerdict.NO_ERROR
    pending_polls: int = 1
    _cpls: dict[UUID, _Validation[Cpl, CplVerdict]] = field(default_factory=dict, init=False)
    _kdms: dict[UUID, _Validation[KdmTerms, KdmVerdict]] = field(default_factory=dict, init=False)

    def submit_cpl(self, xml: bytes) -> Status:
        try:
            cpl = read_cpl(xml)
        except Refused:
            return Status.RRP_INVALID
        self._cpls[cpl.id] = _Validation(cpl, self.cpl_verdict, self.pending_polls)
        return Status.RRP_SUCCESSFUL

    def submit_kdm(self, xml: bytes) -> Status:
        try:
            kdm_id, terms = read_kdm_id(xml), read_kdm_terms(xml)
        except Refused:
            return Status.RRP_INVALID
        if terms.cpl_id not in self._cpls:
            return Status.RRP_FAILED  # §7.9 says that it fails, and Table 26 has no bit for it
        self._kdms[kdm_id] = _Validation(terms, self.kdm_verdict, self.pending_polls)
        return Status.RRP_SUCCESSFUL

    def cpl_result(self, cpl_id: UUID) -> CplVerdict | None:
        validation = self._cpls.get(cpl_id)
        return validation.poll(CplVerdict.CPL_VALIDATION_PENDING) if validation else None

    def kdm_result(self, kdm_id: UUID) -> KdmVerdict:
        validation = self._kdms.get(kdm_id)
        return (
            validation.poll(KdmVerdict.KDM_VALIDATION_PENDING) if validation else KdmVerdict.KDM_NOT_SUBMITTED
        )

    def playback(self, now: int, *, delinquent: bool) -> tuple[CplValidation, ...]:
        common = PlaybackVerdict.CPLPROCESSED_DELINQUENT if delinquent else PlaybackVerdict.NO_ERROR
        return tuple(self._permit(cpl.document, now, common) for cpl in self._cpls.values() if cpl.has_passed)

    def purge(self) -> None:
        self._cpls.clear()
        self._kdms.clear()

    def _permit(self, cpl: Cpl, now: int, verdict: PlaybackVerdict) -> CplValidation:
        if not cpl.is_encrypted:
            return CplValidation(cpl.id, verdict, 0, NEVER)
        keys = [
            kdm.document for kdm in self._kdms.values() if kdm.has_passed and kdm.document.cpl_id == cpl.id
        ]
        if not keys:
            return CplValidation(cpl.id, verdict | PlaybackVerdict.CPL_KDM_MISSING, 0, 0)
        best = max(keys, key=lambda terms: (terms.not_before <= now <= terms.not_after, terms.not_after))
        if now < best.not_before:
            verdict |= PlaybackVerdict.CPL_KDM_NOT_YET_VALID
        if now > best.not_after:
            verdict |= PlaybackVerdict.CPL_KDM_EXPIRED
        return CplValidation(cpl.id, verdict, best.not_before, best.not_after)
