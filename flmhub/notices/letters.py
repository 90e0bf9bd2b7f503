from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from accounts.models import User
from accounts.models.membership import Membership
from plumbing.mail import public_link, send_mail

# Entries in one mail. The rest are counted, and a link leads to them.
LISTED = 50


@dataclass(frozen=True)
class Letter:
    user: User
    subject: str
    template: str
    context: dict[str, Any]
    mark_sent: Callable[[], object]

    def send(self) -> None:
        account = public_link(reverse("account_page"))
        context = self.context | {"account": account}
        send_mail(self.user.email, self.subject, self.template, context, {"List-Unsubscribe": f"<{account}>"})
        self.mark_sent()


def readers(kind: str | None = None) -> QuerySet[Membership]:
    """Those who want mail, an organisation at a time."""
    members = Membership.objects.filter(is_active=True, user__is_active=True, user__wants_email=True)
    members = members.filter(organisation__kind=kind) if kind else members
    return members.select_related("user", "organisation").order_by("organisation_id", "pk")
