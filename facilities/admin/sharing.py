from copy import deepcopy
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import OwnerAdmin
from accounts.models import Organisation
from facilities.models import Facility, Share
from facilities.sharing import pickable_distributors, share, withdraw
from plumbing.pages import admin_url, confirm_page


class ShortNameInput(forms.TextInput):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> str:
        """A pasted name often brings a space along."""
        return str(data.get(name, "")).strip()


class DistributorChoice(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Organisation) -> str:
        """A distributor chooses its own name, but not its short one."""
        return f"{obj} ({obj.slug})"


class ShareForm(forms.ModelForm[Share]):
    listed = DistributorChoice(
        Organisation.objects.none(), to_field_name="slug", label=_("Distributor"), required=False
    )
    distributor = forms.ModelChoiceField(
        Organisation.objects.filter(kind=Organisation.Kind.DISTRIBUTOR),
        to_field_name="slug",
        widget=ShortNameInput({"class": "vTextField", "autocapitalize": "off"}),
        label=_("Or its short name"),
        required=False,
        help_text=_("For one that is not listed. The distributor sees it on its home page."),
        error_messages={"invalid_choice": _("No distributor on this hub has this short name.")},
    )

    def clean(self) -> dict[str, Any]:
        super().clean()
        picked, typed = self.cleaned_data.get("listed"), self.cleaned_data.get("distributor")
        if not self.errors and len({picked, typed} - {None}) != 1:
            self.add_error("distributor", _("Pick one distributor, or type its short name."))
        elif picked:
            self.instance.distributor = self.cleaned_data["distributor"] = picked
        grant = {name: self.cleaned_data.get(name) for name in ("exhibitor", "distributor", "facility")}
        if not self.errors and Share.objects.filter(**grant).exists():
            raise ValidationError(_("This is shared already."))
        return self.cleaned_data


@admin.register(Share)
class ShareAdmin(OwnerAdmin[Share]):
    form = ShareForm
    fields = ["exhibitor", "listed", "distributor", "facility"]
    autocomplete_fields = ["facility"]
    list_display = ["distributor", "exhibitor", "sees", "created_at", "stop"]
    list_display_links = None
    list_select_related = ["distributor", "exhibitor", "facility"]

    def is_offered_to(self, actor: Actor) -> bool:
        return actor.can_manage and not actor.is_distributor

    def has_change_permission(self, request: HttpRequest, obj: Share | None = None) -> bool:
        return False

    def get_form(
        self, request: HttpRequest, obj: Share | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        if "listed" in form.base_fields:
            form.base_fields["listed"] = field = deepcopy(
                form.base_fields["listed"]
            )  # the class's own is shared
            field.queryset = pickable_distributors(actor_of(request))
        return form

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "facility":  # a mirrored one cannot be edited, but it can be shared
            kwargs["queryset"] = Facility.objects.visible_to(actor_of(request))
        return super().formfield_for_foreignkey(db_field, request, **kwargs)

    @admin.display(description=_("sees"))
    def sees(self, grant: Share) -> str:
        return str(grant.facility or _("All cinemas, present and future"))

    @admin.display(description=_("action"))
    def stop(self, grant: Share) -> str:
        return format_html('<a href="{}">{}</a>', admin_url(grant, "delete"), _("Stop sharing"))

    def save_model(self, request: HttpRequest, obj: Share, form: Any, change: bool) -> None:
        obj.pk = share(obj.exhibitor, obj.distributor, obj.facility, actor_of(request)).pk

    def audit(self, request: HttpRequest, row: Share, action: str) -> None:
        """`facilities.sharing` has left the trail."""

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        grant = self.get_object(request, object_id)

        return confirm_page(
            request,
            lambda: withdraw(grant, actor_of(request)),
            title=_("Stop sharing %(grant)s?") % {"grant": grant},
            lead=_("Unless another line grants the same, the distributor hears of no further change."),
            button=_("Stop sharing"),
            done=_("Stopped sharing %(grant)s.") % {"grant": grant},
            back=reverse("admin:facilities_share_changelist"),
        )
