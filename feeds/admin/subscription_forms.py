from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from feeds.models import Subscription
from feeds.subscriptions.credentials import Credentials
from feeds.subscriptions.managing import split_url
from flmcore.findings import Refused
from flmcore.text import mask_passwords


class SubscriptionForm(forms.ModelForm[Subscription]):
    username = forms.CharField(
        label=_("User name"), required=False, max_length=500, widget=forms.TextInput({"autocomplete": "off"})
    )
    password = forms.CharField(
        label=_("Password or token"),
        required=False,
        max_length=4000,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("Stored encrypted, and never shown again. Another flmhub needs only a token."),
    )
    forget = forms.BooleanField(label=_("Remove the stored credentials"), required=False)

    field_order = ["organisation", "name", "url", "username", "password", "forget"]

    class Meta:
        model = Subscription
        fields = ["organisation", "name", "url", "interval_minutes", "is_active"]

    def __init__(self, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.credentials: Credentials | None = None
        is_new = self.instance._state.adding
        if is_new and actor.organisation_id and not actor.is_operator:
            self.instance.organisation_id = actor.organisation_id
        if not (is_new and actor.is_operator):
            del self.fields["organisation"]
        if self.instance.sealed_credentials:
            self.fields["password"].help_text = _("Leave both empty to keep the stored credentials.")
        else:
            del self.fields["forget"]

    def clean_url(self) -> str:
        try:
            url, self.credentials = split_url(self.cleaned_data["url"])
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return url

    def clean(self) -> dict[str, Any]:
        super().clean()
        # If the form is shown again, it is without a password that was typed into the address.
        self.data = dict(self.data.items())
        self.data["url"] = self.cleaned_data.get("url") or mask_passwords(self.data.get("url", ""))
        username, password = (self.cleaned_data.get(name, "") for name in ("username", "password"))
        if password:
            self.credentials = Credentials(
                username or (self.credentials.username if self.credentials else ""), password
            )
        elif username:
            self.add_error("password", _("Type the password that goes with the user name."))
        return self.cleaned_data


class RemovalForm(forms.Form):
    stamp = forms.CharField(widget=forms.HiddenInput)
