"""Adding a login to an organisation."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import Invitation, Organisation, User
from accounts.models.membership import Membership


@transaction.atomic
def join(user: User, organisation: Organisation, role: str, cinemas: list[str] | None = None) -> Membership:
    if user.is_operator:
        raise ValidationError(_("An operator sees every organisation already, and belongs to none."))
    # An owner who was shown a reset link while the login was that organisation's alone may still hold the link, or
    # a session. This ends both, and holds the login's row against a removal elsewhere.
    user.end_sessions()
    if user.memberships.filter(organisation=organisation).exists():
        raise ValidationError(_("This person is a member already."))
    membership = Membership(user=user, organisation=organisation, role=role, cinemas=cinemas)
    membership.clean()
    membership.save()
    User.objects.filter(pk=user.pk).update(is_active=True)
    user.refresh_from_db()
    return membership


def standing(place: Membership | Invitation) -> str:
    """For the audit log."""
    return place.role if place.cinemas is None else f"{place.role} of {place.reach}"
