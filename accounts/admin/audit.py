from django.contrib import admin

from accounts.actors import Actor
from accounts.admin.base import OwnerAdmin
from accounts.models import AuditEntry


@admin.register(AuditEntry)
class AuditAdmin(OwnerAdmin[AuditEntry]):
    list_display = ["at", "organisation", "author", "action"]
    list_display_links = None
    list_select_related = ["organisation"]
    search_fields = ["author", "action"]

    def may_write(self, actor: Actor) -> bool:
        return False
