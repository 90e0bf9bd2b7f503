from typing import Any

from allauth.account.forms import ResetPasswordForm
from django import forms
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.tasks import send_reset_link


class ResetForm(ResetPasswordForm):  # type: ignore[misc]
    def save(self, request: HttpRequest, **kwargs: Any) -> None:
        """Every address goes to the worker, so that neither a delay nor a failure tells which have accounts."""
        send_reset_link.delay(self.cleaned_data["email"])


class AccountForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["name", "wants_email", "wants_digest"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not any(each.organisation.is_distributor for each in self.instance.active_memberships):
            del self.fields["wants_digest"]


class AcceptForm(SetPasswordForm):  # type: ignore[type-arg]
    name = forms.CharField(
        label=_("Your name"), max_length=200, required=False, widget=forms.TextInput({"autocomplete": "name"})
    )

    field_order = ["name"]
