"""Exhibitors' accounts with the makers. Each is sealed for its repository's host, and is sent to no other."""

from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor, limit_of
from accounts.models import AuditEntry
from devices.drivers import Login
from devices.models import RepositoryAccount
from devices.polling.logins import seal, unseal
from devices.repositories import MAKERS, Maker, Repository
from devices.repositories.fetching import address_of
from flmcore.findings import Refused, error


def keeps_accounts(actor: Actor) -> bool:
    return actor.can_manage and not actor.is_distributor and limit_of(actor) is None


def makers_in_use() -> list[Maker]:
    return [maker for name, maker in MAKERS.items() if name in settings.REPOSITORIES]


@transaction.atomic
def set_account(organisation_id: UUID, maker: str, login: Login, actor: Actor) -> RepositoryAccount:
    if not (keeps_accounts(actor) and (actor.is_operator or actor.organisation_id == organisation_id)):
        raise PermissionDenied(_("Only an exhibitor’s owner sets its accounts with makers."))
    if not login.is_plain_text:
        raise ValidationError(_("The user name and the password must each be one line of text."))
    sealed = seal(login, maker, address_of(MAKERS[maker], url_of(maker)))
    account, _is_new = RepositoryAccount.objects.update_or_create(
        organisation_id=organisation_id,
        maker=maker,
        defaults={"sealed_login": sealed, "set_at": timezone.now()},
    )
    AuditEntry.record(actor, organisation_id, f"Set the account with {account}")
    return account


@transaction.atomic
def remove_account(account: RepositoryAccount, actor: Actor) -> None:
    AuditEntry.record(actor, account.organisation_id, f"Removed the account with {account}")
    account.delete()


def repository_for(organisation_id: UUID, name: str) -> Repository:
    """Raises Refused unless it is ready for this exhibitor."""
    maker, url = MAKERS[name], url_of(name)
    account = RepositoryAccount.objects.filter(organisation=organisation_id, maker=name).first()
    login = unseal(account.sealed_login, name, address_of(maker, url)) if account else None
    if account and not login:
        message = _("The account with %s was given for another address or hub. An owner must set it again.")
    elif maker.needs_account and not login:
        message = _("%s gives certificates only to its customers. An owner must set your account with it.")
    else:
        return Repository(url, login, settings.REPOSITORY_HOST_KEYS)
    raise Refused(error("repository-not-set-up", message % maker.label))


def url_of(maker: str) -> str:
    if url := settings.REPOSITORIES.get(maker):
        return str(url)
    message = _("The hub’s operator has not turned on fetching from %s.") % MAKERS[maker].label
    raise Refused(error("repository-not-set-up", message))
