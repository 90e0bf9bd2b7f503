"""Lists and certificates tell only part of a facility. All that a batch says of one goes in as one change."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from django.db import transaction
from django.utils import timezone

from facilities.changes import Source
from facilities.identity import own_facility
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.formats.lists import name_key
from flm_export.formats.st430_16.places import quoted
from flm_export.importing.apply import Proposal, apply_proposal
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.inventory import Inventory
from flm_export.models import Publication, Revision
from flmcore import limits, values
from flmcore.findings import Finding, Refused, error, warning

_FLMS_REMEMBERED = 500
_NO_ZONE = warning(
    "no-time-zone", "This new cinema has no time zone, so keys may open and close hours out. Set it."
)


@dataclass(frozen=True, kw_only=True)
class Part:
    """What one list, or the batch's certificates, say of one facility."""

    file: str
    # The facility with this part in it, and what merging found. May raise Refused.
    merge: Callable[[doc.Facility], tuple[doc.Facility, list[Finding]]]
    name: str = ""  # for a facility that is new
    exported: datetime | None = None  # from a hub
    findings: tuple[Finding, ...] = ()


class Plan:
    def __init__(self, options: Options) -> None:
        self.options = replace(options, source=Source.LIST)
        self.lists: defaultdict[str, list[Part]] = defaultdict(list)
        self.certificates: dict[str, Part] = {}
        # FLMs go in first. In a dry run they have not, and yet the rest must see what they would bring.
        self.flms: dict[str, tuple[str, Proposal]] = {}

    def remember(self, proposal: Proposal, outcome: Outcome) -> None:
        would_change = self.options.dry_run and outcome.status in (Status.CREATED, Status.UPDATED)
        if would_change and len(self.flms) < _FLMS_REMEMBERED:
            self.flms[proposal.identifier] = outcome.name or "", proposal

    def identifier_for(self, name: str, where: str) -> str:
        """That of the organisation's cinema of this name, or else one that only this organisation derives."""
        found = self._named[name_key(name)]
        if len(found) > 1:
            message = f"{len(found)} cinemas are called {quoted(name)}. Give the FacilityID, or rename one."
            raise Refused(error("facility-ambiguous", message, where))
        organisation = str(self.options.organisation.pk)
        return found[0] if found else values.derived_urn("listed facility", organisation, name_key(name))

    @cached_property
    def _named(self) -> defaultdict[str, list[str]]:
        in_use = Facility.objects.filter(organisation=self.options.organisation, archived_at=None)
        names = dict(in_use.values_list("identifier", "name")) | {k: v[0] for k, v in self.flms.items()}
        named = defaultdict(list)
        for identifier, name in names.items():
            named[name_key(name)].append(identifier)
        return named

    def foreseen(self, identifier: str) -> doc.Facility | None:
        """The facility as it will be before its certificates go in; as it is, if its lists will be refused."""
        with transaction.atomic():
            facility = self._lock(identifier)
            current = Inventory.load(facility.pk).content() if facility else None
        with suppress(Refused):
            return self._proposal(identifier, self.lists.get(identifier, []), None).content(current)
        return current

    @transaction.atomic
    def apply(self, identifier: str) -> Outcome:
        lists = self.lists.get(identifier, [])
        parts = [*lists, *filter(None, [self.certificates.get(identifier)])]
        facility = self._lock(identifier)
        publication = Publication.objects.filter(facility=facility)
        last_flm = publication.values_list("last_import_issued_at", flat=True).first() if facility else None
        # An FLM's clock may run ahead of ours.
        up_to_date = max(filter(None, (timezone.now(), last_flm)))

        dates = [part.exported for part in lists if part.exported]
        dated = min([*dates, up_to_date]) if len(dates) == len(lists) else None
        since = (
            Revision.objects.filter(facility=facility, issued_at__gt=dated) if dated and facility else None
        )
        if since is not None and not since.exists() and facility and not facility.archived_at:
            dated = up_to_date
        was_rekeyed = since is not None and since.filter(recipients_changed=True).exists()

        objections = []
        if lists and (was_rekeyed or len(parts) > len(lists)):
            # The lists answer to the rules on conflicts. Certificates beside them are meant as of now.
            trying = replace(self.options, dry_run=True, force=False)
            trial = apply_proposal(self._proposal(identifier, lists, dated), trying)
            if trial.ok:
                dated = up_to_date
                if was_rekeyed and any(d.affects_keys and d.kind != "added" for d in trial.differences):
                    message = (
                        "Keys were imported after this list was exported, and it would change them again."
                    )
                    objections.append((warning if self.options.force else error)("import-older", message))

        is_held_back = bool(objections) and not self.options.force
        options = replace(self.options, dry_run=self.options.dry_run or is_held_back)
        outcome = apply_proposal(self._proposal(identifier, parts, dated), options)
        at = 0 if is_held_back else len(outcome.recipient_changes)
        return replace(
            outcome,
            status=Status.CONFLICT if is_held_back and outcome.ok else outcome.status,
            name=parts[0].name or None if outcome.name is None else outcome.name,
            findings=(*outcome.findings[:at], *objections, *outcome.findings[at:]),
        )

    def _lock(self, identifier: str) -> Facility | None:
        own = own_facility(self.options.organisation, identifier)
        return own and Facility.objects.filter(pk=own.pk).select_for_update(no_key=True).first()

    def _proposal(self, identifier: str, parts: Sequence[Part], dated: datetime | None) -> Proposal:
        found: list[Finding] = []

        def content(current: doc.Facility | None) -> doc.Facility:
            found.clear()
            if identifier in self.flms:
                current = self.flms[identifier][1].content(current)
            facility = current or _new_facility(identifier, parts)
            for part in parts:
                facility, findings = part.merge(facility)
                found.extend(findings)
            return facility

        return Proposal(
            file=", ".join(dict.fromkeys(part.file for part in parts)),
            identifier=identifier,
            content=content,
            issue_date=dated,
            findings=tuple(finding for part in parts for finding in part.findings),
            remarks=lambda before, after: found if before or after.time_zone else [*found, _NO_ZONE],
        )


def given_identifier(text: str, where: str) -> str:
    identifier = values.collapse(text)
    is_sound = len(identifier) <= limits.KEY_CHARACTERS and values.conforms(identifier, "anyURI")
    if not (is_sound and values.names_something(identifier)):
        message = f"{quoted(text)} is no FacilityID. Correct it, or leave it out and the name is used."
        raise Refused(error("facility-id-invalid", message, where))
    return identifier


def _new_facility(identifier: str, parts: Sequence[Part]) -> doc.Facility:
    if not (parts and parts[0].name):
        raise Refused(
            error("facility-unidentified", "No cinema has this FacilityID, and a new one needs a name.")
        )
    return doc.Facility(identifier=identifier, name=parts[0].name)
