from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import Organisation, User


def lock_people(organisation_id: UUID | None, actor: Actor) -> None:
    """Take turns at changing an organisation's members, or with None the operators. Needs a transaction."""
    if organisation_id:
        held = Organisation.objects.editable_by(actor).filter(pk=organisation_id)
        allowed = bool(held.select_for_update(no_key=True))
    else:
        list(User.objects.filter(is_operator=True).select_for_update(no_key=True))
        allowed = actor.is_operator
    if allowed and isinstance(actor, User):
        # Whoever held the lock before may have taken the actor's own rights away.
        now = User.objects.filter(pk=actor.pk, is_active=True).first()
        allowed = now is not None and now.acting_for(organisation_id).can_manage
    if not allowed:
        raise PermissionDenied(_("Only an owner can change members."))
