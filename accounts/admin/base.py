"""Admin pages that start from who is asking. Every registered model's admin derives from `WalledAdmin`."""

from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.urls import URLPattern, path

from accounts.actors import Actor, actor_of
from accounts.models import AuditEntry, Organisation
from accounts.walls import WalledModel

M = TypeVar("M", bound=WalledModel)


def may_change(actor: Actor, row: WalledModel) -> bool:
    return type(row).objects.editable_by(actor).filter(pk=row.pk).exists()


class WalledAdmin(admin.ModelAdmin[M]):
    actions = None
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    list_per_page = 50

    def is_offered_to(self, actor: Actor) -> bool:
        """Whether the actor has this page at all. Which rows it shows is the model's business."""
        return True

    def may_write(self, actor: Actor) -> bool:
        return actor.can_manage

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[M]:
        return super().get_queryset(request).filter(self.model.seen_by(actor_of(request)))

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_active and self.is_offered_to(actor_of(request))

    def has_view_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return self.has_module_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_module_permission(request) and self.may_write(actor_of(request))

    def has_change_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        allowed = self.has_module_permission(request) and self.may_write(actor_of(request))
        return allowed and (obj is None or may_change(actor_of(request), obj))

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        """Only what the page offers, or a query string could read a password's hash letter by letter."""
        offered = {getattr(item, "parameter_name", f"{item}__exact") for item in self.list_filter}
        return lookup in offered

    def formfield_for_foreignkey(
        self, db_field: "models.ForeignKey[Any]", request: HttpRequest, **kwargs: Any
    ) -> "forms.ModelChoiceField[Any] | None":
        actor, related = actor_of(request), db_field.related_model
        assert issubclass(related, WalledModel)
        rows = (
            related.objects.visible_to(actor)
            if related is Organisation
            else related.objects.editable_by(actor)
        )
        if related is Organisation and not actor.is_operator:
            kwargs |= {"widget": forms.HiddenInput, "initial": actor.organisation_id}
        return super().formfield_for_foreignkey(db_field, request, **{"queryset": rows, **kwargs})

    def formfield_for_dbfield(
        self, db_field: "models.Field[Any, Any]", request: HttpRequest, **kwargs: Any
    ) -> forms.Field | None:
        # Without the wrapper that adds pop-up links to add and change the related row.
        if isinstance(db_field, models.ForeignKey):
            return self.formfield_for_foreignkey(db_field, request, **kwargs)
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> M:
        """What the actor may not see is 404, as in the API."""
        row = super().get_object(request, object_id, from_field)
        if row is None:
            raise Http404
        return row

    def get_editable(self, request: HttpRequest, object_id: str) -> M:
        row = self.get_object(request, object_id)
        if not self.has_change_permission(request, row):
            raise PermissionDenied
        return row

    def route(self, pattern: str, view: Callable[..., HttpResponseBase], name: str) -> URLPattern:
        """A page of this model's own, behind the admin's sign-in."""

        def offered(request: HttpRequest, **kwargs: Any) -> Any:
            if not self.has_view_permission(request):
                raise PermissionDenied
            return view(request, **kwargs)

        full_name = f"{self.opts.app_label}_{self.opts.model_name}_{name}"
        return path(pattern, self.admin_site.admin_view(offered), name=full_name)

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> Any:
        return super().render_change_form(
            request, context | {"show_save_and_add_another": False}, *args, **kwargs
        )

    # Django's own log knows no walls. Ours is the audit log.

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        raise Http404

    def audit(self, request: HttpRequest, row: M, action: str) -> None:
        organisation = row.pk if isinstance(row, Organisation) else getattr(row, "organisation_id", None)
        AuditEntry.record(actor_of(request), organisation, action)

    def construct_change_message(
        self, request: HttpRequest, form: Any, formsets: Any, add: bool = False
    ) -> Any:
        shown = [
            name
            for name in form.changed_data
            if not isinstance(form.fields[name].widget, forms.PasswordInput)
        ]
        return "; ".join(f"{form[name].label}: {form.cleaned_data.get(name)}" for name in shown)

    def log_addition(self, request: HttpRequest, obj: M, message: Any) -> Any:
        self.audit(request, obj, f"Added the {self.opts.verbose_name} {obj} ({message})")

    def log_change(self, request: HttpRequest, obj: M, message: Any) -> Any:
        if message:
            self.audit(request, obj, f"Changed the {self.opts.verbose_name} {obj} ({message})")

    def log_deletions(self, request: HttpRequest, queryset: Any) -> Any:
        for row in queryset:
            self.audit(request, row, f"Removed the {self.opts.verbose_name} {row}")


class OperatorAdmin(WalledAdmin[M]):
    def is_offered_to(self, actor: Actor) -> bool:
        return actor.is_operator

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return self.has_change_permission(request, obj)


class OwnerAdmin(WalledAdmin[M]):
    def is_offered_to(self, actor: Actor) -> bool:
        return actor.can_manage

    def get_list_display(self, request: HttpRequest) -> Any:
        columns = super().get_list_display(request)
        return [
            name
            for name in columns
            if name not in ("organisation", "exhibitor") or actor_of(request).is_operator
        ]
