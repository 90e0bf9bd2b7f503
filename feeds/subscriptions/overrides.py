"""Local values on a mirrored cinema. Its rows are always the source's cinema with these laid over it."""

import gzip
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from devices.pki.files import read_certificates
from devices.pki.units import units_in
from facilities.changes import Source
from facilities.models import Facility
from feeds.models.subscription import Mirror, Override
from feeds.subscriptions import overriding
from feeds.subscriptions.managing import lock_subscription
from feeds.subscriptions.staleness import followed
from flm_export.formats import document as doc
from flm_export.formats.st430_16 import read_flm, write_flm
from flm_export.importing.apply import apply_proposal
from flm_export.importing.outcome import Options, Outcome
from flm_export.importing.stored import stored_keys
from flm_export.merging.matching.screens import renamed_screens, screens_of
from flm_export.merging.proposals import Proposal, merge
from flm_export.merging.wording import certificate_name
from flm_export.revisions.inventory import Inventory
from flmcore.findings import Refused

Field = Override.Field


@dataclass(frozen=True)
class Shown:
    """An override, as a difference from the source."""

    override: Override
    local: str
    source: str
    source_changed: bool  # since the override was made


def differences_of(mirror: Mirror) -> list[Shown]:
    overrides = list(mirror.overrides.all())
    if not overrides:
        return []
    source = _source_of(mirror)

    def local(override: Override) -> str:
        leaf = overriding.recipient_of(override.chains)
        return certificate_name(leaf.der) if leaf else override.value

    return [
        Shown(
            each,
            local(each),
            overriding.value_in(source, each),
            overriding.mark_of(source, each) != each.source_mark,
        )
        for each in overrides
    ]


def import_under_overrides(mirror: Mirror, proposal: Proposal, options: Options) -> Outcome:
    """For a mirror that has some: the FLM changes the source's cinema, and they are laid over that again."""
    before = _source_of(mirror)
    source = merge(proposal, before, stored_keys()).content
    names = renamed_screens(screens_of(before), screens_of(source))
    for override in mirror.overrides.filter(auditorium__in=names):
        override.auditorium = names[override.auditorium]
        override.save()
    return _lay_over(mirror, source, replace(options, reason=proposal.file))


@transaction.atomic
def set_override(mirror: Mirror, override: Override, actor: Actor) -> Override:
    """It takes the place of any other of the same thing. Raises ValidationError and Refused."""
    source = _locked_source(mirror, actor)
    override.mirror, override.author = mirror, str(actor)
    _clean(override, source)
    if overriding.agrees(source, override):
        raise ValidationError(_("The source says just this, so there is nothing to override."))
    override.source_mark = overriding.mark_of(source, override)
    mirror.overrides.filter(
        field=override.field, auditorium=override.auditorium, suite=override.suite
    ).delete()
    override.save()
    _publish(mirror, source, actor, "Overrode", override)
    return override


@transaction.atomic
def reaffirm(override: Override, actor: Actor) -> Override:
    """A person has seen what the source says now, and holds to the override."""
    source = _locked_source(override.mirror, actor)
    _clean(override, source)
    override.mirror.overrides.filter(pk=override.pk).update(
        source_mark=overriding.mark_of(source, override), author=str(actor), made_at=timezone.now()
    )
    _publish(override.mirror, source, actor, "Held to the override of", override)
    return override


@transaction.atomic
def drop_override(override: Override, actor: Actor) -> None:
    source = _locked_source(override.mirror, actor)
    override.delete()
    _publish(override.mirror, source, actor, "Dropped the override of", override)


def _locked_source(mirror: Mirror, actor: Actor) -> doc.Facility:
    lock_subscription(mirror.subscription, actor)
    if not followed().filter(pk=mirror.pk).exists():
        raise ValidationError(_("This cinema does not follow its source now."))
    mirror.refresh_from_db()
    return _source_of(mirror)


def _source_of(mirror: Mirror) -> doc.Facility:
    if mirror.source_flm:
        return read_flm(gzip.decompress(mirror.source_flm)).document.facility
    assert mirror.facility_id
    return Inventory.load(mirror.facility_id).content()


def _publish(mirror: Mirror, source: doc.Facility, actor: Actor, verb: str, override: Override) -> None:
    subscription, action = mirror.subscription, f"{verb} {override}"
    reason = f"{action} ({actor})" + (f": {override.reason}" if override.reason else "")
    options = Options(
        actor=subscription.actor,
        organisation=subscription.organisation,
        force=True,
        source=Source.FEED,
        reason=reason,
    )
    _lay_over(mirror, source, options)
    AuditEntry.record(actor, subscription.organisation_id, f"{action} at {mirror.facility}")


def _lay_over(mirror: Mirror, source: doc.Facility, options: Options) -> Outcome:
    content, remain = source, False
    for override in mirror.overrides.all():
        if overriding.agrees(source, override):
            action = f"Dropped the override of {override} at {mirror.facility}, since the source agrees"
            AuditEntry.record(options.actor, options.organisation.pk, action)
            override.delete()
            continue
        remain, override.is_overtaken = True, overriding.is_overtaken(source, override)
        override.save(update_fields=["is_overtaken"])
        if not override.is_overtaken:
            content = overriding.overridden(content, override)
    proposal = Proposal(file=options.reason, identifier=mirror.identifier, content=lambda _current: content)
    outcome = apply_proposal(proposal, options)
    if not outcome.ok:
        raise Refused(*outcome.errors)
    mirror.source_flm = gzip.compress(write_flm(doc.Document(facility=source))) if remain else None
    mirror.save(update_fields=["source_flm"])
    return outcome


def _clean(override: Override, source: doc.Facility) -> None:
    if override.field == Field.CERTIFICATE:
        if not overriding.has_place(source, override):
            message = _("The source has no such auditorium or suite. Its auditoriums are %(names)s.")
            raise ValidationError(message % {"names": ", ".join(room.name for room in source.auditoriums)})
        override.value = _one_media_block(override.value.encode())
    elif override.auditorium or override.suite != 1:
        raise ValidationError(_("Only a certificate is overridden for one auditorium."))
    elif override.field == Field.KDM_EMAILS:
        override.value = " ".join(_addresses(re.findall(r"[^\s,;]+", override.value)))
    else:
        trial = Facility(**{override.field: override.value})
        trial.clean_fields(
            exclude=[each.name for each in Facility._meta.fields if each.name != override.field]
        )
        override.value = getattr(trial, override.field) or ""
    if not override.value:
        raise ValidationError(_("Give the value that is right."))


def _addresses(typed: Sequence[str]) -> list[str]:
    for address in typed:
        validate_email(address)
    return sorted(set(typed))


def _one_media_block(data: bytes) -> str:
    chains = read_certificates(io.BytesIO(data)).chains
    leaf = overriding.recipient_of(chains)
    if len(units_in(chains)) != 1 or leaf is None or "SM" not in leaf.roles:
        raise ValidationError(_("Send the certificates of one media block, whose leaf has the SM role."))
    return "".join(chain.pem for chain in chains)
