"""Making, enrolling and revoking site agents, with a trail."""

import base64
import secrets
from collections.abc import Iterator
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, Service
from accounts.models import AuditEntry, Organisation
from accounts.models.token import digest_of
from devices.models import Agent, Omb
from devices.models.agent import SILENT_AFTER, may_enrol
from devices.models.omb import is_polled

CODE_LIFE = timedelta(hours=24)


@transaction.atomic
def add_agent(organisation: Organisation, name: str, actor: Actor) -> Agent:
    """With its `enrolment_code`."""
    if not (may_enrol(actor) and (actor.is_operator or actor.organisation_id == organisation.pk)):
        raise PermissionDenied(_("Only an exhibitor’s owner adds a site agent."))
    if organisation.is_distributor:
        raise ValidationError(_("Only an exhibitor has site agents."))
    agent = Agent(organisation=organisation, name=name)
    agent.full_clean()
    agent.save()
    return renew_code(agent, actor)


@transaction.atomic
def renew_code(agent: Agent, actor: Actor) -> Agent:
    """For a new machine, or one that was revoked. The old machine works until the code is used."""
    # 100 bits, in groups that can be read over the telephone.
    letters = base64.b32encode(secrets.token_bytes(15)).decode()
    agent.enrolment_code = "-".join(letters[at : at + 5] for at in range(0, 20, 5))
    agent.code_digest = _code_digest(agent.enrolment_code)
    agent.code_expires_at, agent.revoked_at = timezone.now() + CODE_LIFE, None
    agent.save(update_fields=["code_digest", "code_expires_at", "revoked_at"])
    _audit(actor, agent, "Made an enrolment code for")
    return agent


@transaction.atomic
def enrol(code: str) -> tuple[Agent, str]:
    """Spend the code on a credential, which cannot be learnt again."""
    now = timezone.now()
    waiting = Agent.objects.select_for_update().filter(
        code_digest=_code_digest(code), code_expires_at__gt=now
    )
    if (agent := waiting.first()) is None:
        message = _("This code is not known, was used or has expired. An owner can make a new one.")
        raise ValidationError({"code": message})
    credential = f"flma_{secrets.token_hex(32)}"
    agent.digest, agent.code_digest, agent.code_expires_at = digest_of(credential), None, None
    agent.enrolled_at = agent.last_seen_at = now
    agent.save()
    _audit(Service("enrolment code", agent.organisation_id), agent, "Enrolled")
    return agent, credential


@transaction.atomic
def revoke(agent: Agent, actor: Actor) -> None:
    """Its devices stay with it, and are not read until it is enrolled again or they are given another reader."""
    ended = {"digest": None, "code_digest": None, "code_expires_at": None, "revoked_at": timezone.now()}
    if Agent.objects.filter(pk=agent.pk, revoked_at=None).update(**ended):
        _audit(actor, agent, "Revoked")


def silent_agents(actor: Actor, now: datetime) -> Iterator[Agent]:
    """Those that were in touch once, and on which devices still depend."""
    served = Omb.objects.visible_to(actor).filter(is_polled(), agent=OuterRef("pk"))
    is_gone = Q(last_seen_at__lt=now - SILENT_AFTER)
    return Agent.objects.visible_to(actor).filter(is_gone, Exists(served)).iterator()


def _code_digest(code: str) -> str:
    """Base32 has no 0, 1 or 8, so those can only be misread letters."""
    return digest_of(code.upper().translate(str.maketrans("018", "OIB", "- ")))


def _audit(actor: Actor, agent: Agent, action: str) -> None:
    AuditEntry.record(actor, agent.organisation_id, f"{action} the site agent “{agent}”")
