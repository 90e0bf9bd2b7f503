from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.models import Organisation
from feeds.models.webhook import EventType, Webhook
from feeds.webhooks.managing import checked_url


def _event_choices() -> list[tuple[str, str]]:
    return [(name, format_html("{} <code>{}</code>", label, name)) for name, label in EventType.choices]


class WebhookForm(forms.Form):
    organisation = forms.ModelChoiceField(Organisation.objects.all(), label=_("Organisation"))
    url = forms.CharField(
        label=_("Address"),
        max_length=2000,
        widget=forms.URLInput,
        help_text=_("Such as https://keys.example.com/hooks/flmhub"),
    )
    events = forms.MultipleChoiceField(
        label=_("Tell it when"),
        choices=_event_choices,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one.")},
    )
    is_active = forms.BooleanField(
        label=_("Switched on"), required=False, help_text=_("Switched on again, it catches up.")
    )

    def __init__(self, actor: Actor, webhook: Webhook, **kwargs: Any) -> None:
        initial = {"url": webhook.url, "events": webhook.events, "is_active": webhook.is_active}
        super().__init__(initial=initial, **kwargs)
        self.webhook = webhook
        if not (webhook._state.adding and actor.is_operator):
            del self.fields["organisation"]
        if webhook._state.adding:
            del self.fields["is_active"]

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        owner = typed.get("organisation") if "organisation" in self.fields else self.webhook.organisation
        # An address that stays as it is must not keep anybody from switching the webhook off.
        if owner and typed.get("url", self.webhook.url) != self.webhook.url:
            try:
                typed["url"] = checked_url(typed["url"], owner)
            except forms.ValidationError as fault:
                self.add_error("url", fault)
        return typed


class RotationForm(forms.Form):
    overlap = forms.BooleanField(
        label=_("Sign with the former secret too, for 24 hours"),
        required=False,
        initial=True,
        help_text=_("Nothing is then refused while you change the receiver."),
    )
