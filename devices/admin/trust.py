from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import OperatorAdmin, WalledAdmin
from devices.admin.forms import CertificateField
from devices.keyring import store_certificates
from devices.models import BlockedCertificate, TrustedRoot
from devices.models.trust import DistributorRoot, TrustPolicy, sets_trust
from devices.own_trust import CHOICES, add_root, policy_of, remove_root, root_in, set_policy
from devices.pki.certificates import Certificate
from devices.trust import Trust
from plumbing.pages import confirm_page, form_page, posted

_ROOT_FILE = _("The maker’s root, or a whole chain that ends in it.")


class NewRootForm(forms.ModelForm[TrustedRoot]):
    file = CertificateField(help_text=_ROOT_FILE)

    def clean_file(self) -> Certificate:
        root = root_in(self.cleaned_data["file"])
        if TrustedRoot.objects.filter(certificate=root.fingerprint).exists():
            raise ValidationError(_("This root is trusted already."))
        return root

    def save(self, commit: bool = True) -> TrustedRoot:
        root = self.cleaned_data["file"]
        store_certificates([root.der])
        self.instance.certificate_id = root.fingerprint
        return super().save(commit)


@admin.register(TrustedRoot)
class TrustedRootAdmin(OperatorAdmin[TrustedRoot]):
    list_display = ["__str__", "thumbprint", "note", "added_at"]
    list_select_related = ["certificate"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, **kwargs, **({} if obj else {"form": NewRootForm}))

    def get_fields(self, request: HttpRequest, obj: TrustedRoot | None = None) -> Any:
        return ["subject", "thumbprint", "note"] if obj else ["file", "note"]

    def get_readonly_fields(self, request: HttpRequest, obj: TrustedRoot | None = None) -> Any:
        return ["subject", "thumbprint"]

    @admin.display(description=_("subject"))
    def subject(self, root: TrustedRoot) -> str:
        return root.certificate.subject

    @admin.display(description=_("certificate thumbprint"))
    def thumbprint(self, root: TrustedRoot) -> str:
        return root.certificate.certificate_thumbprint


@admin.register(BlockedCertificate)
class BlockedCertificateAdmin(OperatorAdmin[BlockedCertificate]):
    list_display = ["thumbprint", "reason", "added_at"]
    search_fields = ["thumbprint", "reason"]


class OwnRootForm(forms.ModelForm[DistributorRoot]):
    file = CertificateField(help_text=_ROOT_FILE)
    field_order = ["file", "note"]

    class Meta:
        model = DistributorRoot
        fields = ["note"]

    def clean_file(self) -> Certificate:
        return root_in(self.cleaned_data["file"])


@admin.register(DistributorRoot)
class DistributorRootAdmin(WalledAdmin[DistributorRoot]):
    """One page for a distributor's roots and its policy."""

    def is_offered_to(self, actor: Actor) -> bool:
        return actor.is_distributor

    def may_write(self, actor: Actor) -> bool:
        return sets_trust(actor)

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.trust_view, "changelist"),
            self.route("add/", self.new_root_view, "add"),
            self.route("<object_id>/remove/", self.remove_view, "remove"),
        ]

    @property
    def home(self) -> str:
        return reverse("admin:devices_distributorroot_changelist")

    def trust_view(self, request: HttpRequest) -> HttpResponse:
        actor = actor_of(request)
        form = forms.modelform_factory(TrustPolicy, fields=CHOICES)(
            instance=policy_of(actor), **posted(request)
        )
        for field in form.fields.values():
            field.disabled = not sets_trust(actor)

        def save() -> object:
            set_policy(actor, **form.cleaned_data)
            return _("Your choices are saved, and count from now on.")

        return form_page(
            request,
            form,
            save,
            title=_("Trusted roots"),
            button=_("Save"),
            back=self.home,
            template="admin/devices/distributorroot/trust.html",
            roots=self.get_queryset(request).select_related("certificate"),
            trust=Trust.load(actor),
            may_write=sets_trust(actor),
        )

    def new_root_view(self, request: HttpRequest) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = OwnRootForm(**posted(request))

        def add() -> object:
            root = add_root(actor_of(request), form.cleaned_data["file"], form.cleaned_data["note"])
            return _("You now trust %(name)s.") % {"name": root}

        lead = _(
            "Once you list a root, the operator’s no longer count for you. Add each maker that you trust."
        )
        return form_page(
            request, form, add, title=_("Add a trusted root"), lead=lead, button=_("Add"), back=self.home
        )

    def remove_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        root = self.get_editable(request, object_id)

        return confirm_page(
            request,
            lambda: remove_root(actor_of(request), root),
            title=_("Stop trusting %(name)s?") % {"name": root},
            lead=_("Once your last root is gone, the operator’s roots count for you again."),
            button=_("Stop trusting it"),
            done=_("%(name)s is no longer among your roots.") % {"name": root},
            back=self.home,
        )
