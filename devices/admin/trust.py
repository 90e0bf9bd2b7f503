from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.admin.base import OperatorAdmin
from devices.admin.forms import CertificateField
from devices.keyring import store_certificates
from devices.models import BlockedCertificate, TrustedRoot
from devices.pki.certificates import Certificate


class NewRootForm(forms.ModelForm[TrustedRoot]):
    file = CertificateField(help_text=_("The maker’s root, or a whole chain that ends in it."))

    def clean_file(self) -> Certificate:
        members = {member for chain in self.cleaned_data["file"].chains for member in chain.certificates}
        roots: list[Certificate] = [member for member in members if member.is_ca and member.is_self_signed]
        if len(roots) != 1:
            raise ValidationError(
                _("The file holds %(count)d roots. Give exactly one.") % {"count": len(roots)}
            )
        if TrustedRoot.objects.filter(certificate=roots[0].fingerprint).exists():
            raise ValidationError(_("This root is trusted already."))
        return roots[0]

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
