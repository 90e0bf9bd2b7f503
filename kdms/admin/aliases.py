from typing import Any

from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin
from facilities.models import Facility
from kdms.models import Alias
from kdms.models.booking import books


@admin.register(Alias)
class AliasAdmin(WalledAdmin[Alias]):
    """What was remembered can be seen and forgotten. It is changed by correcting a line."""

    list_display = fields = readonly_fields = ("text", "kind", "meaning")
    list_select_related = ["facility", "auditorium"]
    search_fields = ["text"]

    def is_offered_to(self, actor: Actor) -> bool:
        return actor.is_distributor

    def may_write(self, actor: Actor) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Alias | None = None) -> bool:
        return books(actor_of(request))

    def get_queryset(self, request: HttpRequest) -> QuerySet[Alias]:
        seen = Facility.objects.visible_to(actor_of(request)).filter(pk=OuterRef("facility"))
        return super().get_queryset(request).annotate(is_seen=Exists(seen))

    @admin.display(description=_("means"))
    def meaning(self, alias: Any) -> str:
        if not alias.is_seen:
            return str(_("A cinema that you no longer see"))
        return ", ".join(map(str, filter(None, (alias.facility, alias.auditorium))))
