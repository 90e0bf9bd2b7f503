"""Setting a webhook up, and seeing what it was sent."""

import json
from datetime import datetime
from typing import Any
from uuid import UUID

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from accounts.actors import Actor, actor_of
from accounts.admin.base import OwnerAdmin
from feeds.admin.webhook_forms import RotationForm, WebhookForm
from feeds.models.webhook import Delivery, Webhook
from feeds.tasks.webhooks import hurry
from feeds.webhooks import managing
from feeds.webhooks.news import TEST
from plumbing.pages import admin_url, confirm_page, form_page, posted, render_page

_PAGES = "admin/feeds/webhook"


@admin.register(Webhook)
class WebhookAdmin(OwnerAdmin[Webhook]):
    list_display = ["address", "organisation", "event_names", "standing"]
    list_select_related = ["organisation"]

    def is_offered_to(self, actor: Actor) -> bool:
        return managing.keeps_webhooks(actor)

    def may_write(self, actor: Actor) -> bool:
        return managing.keeps_webhooks(actor)

    @admin.display(description=_("address"))
    def address(self, webhook: Webhook) -> str:
        return str(webhook)

    @admin.display(description=_("events"))
    def event_names(self, webhook: Webhook) -> str:
        return ", ".join(webhook.events)

    @admin.display(description=_("state"))
    def standing(self, webhook: Webhook) -> str:
        return str(_standing(webhook)[1])

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("Webhooks"), **(extra_context or {})})

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<object_id>/edit/", self.edit_view, "edit"),
            self.route("<object_id>/rotate/", self.rotate_view, "rotate"),
            self.route("<object_id>/deliveries/<uuid:delivery_id>/", self.delivery_view, "delivery"),
            *super().get_urls(),
        ]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        actor = actor_of(request)
        webhook = Webhook(organisation_id=actor.organisation_id)
        form = WebhookForm(actor, webhook, **posted(request))
        if form.is_valid():
            for name, value in form.cleaned_data.items():
                setattr(webhook, name, value)
            try:
                return _secret_page(request, webhook, managing.add_webhook(webhook, actor))
            except ValidationError as fault:
                form.add_error(None, fault.messages)
        return render_page(
            request,
            "admin/form_page.html",
            _("Add a webhook"),
            lead=_(
                "The hub posts each change to your program within seconds, signed as Standard Webhooks has it."
            ),
            form=form,
            button=_("Add"),
            back=reverse("admin:feeds_webhook_changelist"),
        )

    def edit_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        actor, webhook = actor_of(request), self.get_editable(request, object_id)
        form = WebhookForm(actor, webhook, **posted(request))

        def save() -> object:
            managing.change_webhook(webhook, actor, **form.cleaned_data)
            return _("The webhook is saved.")

        return form_page(
            request, form, save, title=_("Change the webhook"), button=_("Save"), back=admin_url(webhook)
        )

    def rotate_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        webhook, form = self.get_editable(request, object_id), RotationForm(**posted(request))
        if form.is_valid():
            secret = managing.rotate_secret(webhook, actor_of(request), **form.cleaned_data)
            return _secret_page(request, webhook, secret)
        return render_page(
            request,
            "admin/form_page.html",
            _("Rotate the secret?"),
            lead=_("%(address)s gets a new secret, which is shown once.") % {"address": webhook},
            form=form,
            button=_("Rotate"),
            back=admin_url(webhook),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """How the webhook stands, with its log. A POST is one of the page's buttons."""
        actor, webhook = actor_of(request), self.get_editable(request, object_id)
        log = Delivery.objects.visible_to(actor).filter(webhook=webhook)
        undelivered = log.exclude(state=Delivery.State.DELIVERED).exclude(type=TEST)
        if request.method == "POST":
            if "resend" in request.POST:
                _resend(request, webhook, undelivered)
            elif "switch_on" in request.POST:
                managing.change_webhook(webhook, actor, is_active=True)
                _send(request, _("The webhook is switched on, and is catching up."))
            else:
                managing.send_test(webhook, actor)
                _send(request, _("A test is on its way. Reload this page for the answer."))
            return redirect(admin_url(webhook))
        counts = dict(log.order_by().values_list("state").annotate(Count("pk")))
        state = request.GET.get("state", "")
        shown = log.filter(state=state) if state in Delivery.State.values else log
        page = Paginator(shown.order_by("-pk"), 25).get_page(request.GET.get("page"))
        return render_page(
            request,
            f"{_PAGES}/status.html",
            _("Webhook"),
            webhook=webhook,
            standing=_standing(webhook),
            is_paused=webhook.is_active and webhook.paused_until > timezone.now(),
            states=[(value, label, counts.get(value, 0)) for value, label in Delivery.State.choices],
            has_undelivered=undelivered.exists(),
            chosen=state,
            page=page,
            rows=[(delivery, json.loads(delivery.body)["data"]) for delivery in page],
        )

    def delivery_view(self, request: HttpRequest, object_id: str, delivery_id: UUID) -> HttpResponse:
        """One event with its attempts. A POST is "Send again"."""
        webhook = self.get_editable(request, object_id)
        rows = Delivery.objects.visible_to(actor_of(request)).filter(webhook=webhook, pk=delivery_id)
        delivery = get_object_or_404(rows)
        if request.method == "POST":
            _resend(request, webhook, rows)
            return redirect(request.path)
        return render_page(
            request,
            f"{_PAGES}/delivery.html",
            delivery.type,
            webhook=webhook,
            delivery=delivery,
            attempts=[
                each | {"at": datetime.fromisoformat(each["at"])} for each in reversed(delivery.attempts)
            ],
            body=json.dumps(json.loads(delivery.body), indent=2, ensure_ascii=False),
        )

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        webhook = self.get_editable(request, object_id)
        lead = _(
            "Nothing more is sent to %(address)s, and its log goes too. To stop for a while, switch it off instead."
        )
        return confirm_page(
            request,
            lambda: managing.delete_webhook(webhook, actor_of(request)),
            title=_("Delete the webhook?"),
            lead=lead % {"address": webhook},
            button=_("Delete"),
            done=_("The webhook is deleted."),
            back=reverse("admin:feeds_webhook_changelist"),
        )


def _standing(webhook: Webhook) -> tuple[str, object]:
    """A class of `.status`, and its words."""
    if not webhook.is_active:
        return ("error", _("Stopped by the hub")) if webhook.stopped_because else ("info", _("Switched off"))
    return ("warning", _("Failing")) if webhook.failing_since else ("ok", _("Switched on"))


def _secret_page(request: HttpRequest, webhook: Webhook, secret: str) -> HttpResponse:
    return render_page(
        request, f"{_PAGES}/secret.html", _("The webhook’s secret"), webhook=webhook, secret=secret
    )


def _resend(request: HttpRequest, webhook: Webhook, deliveries: QuerySet[Delivery]) -> None:
    try:
        count = managing.resend(webhook, deliveries, actor_of(request))
    except ValidationError as fault:
        messages.error(request, fault.messages[0])
    else:
        done = ngettext("%(count)d event is on its way.", "%(count)d events are on their way.", count)
        _send(request, done % {"count": count})


def _send(request: HttpRequest, done: object) -> None:
    if hurry():
        messages.success(request, str(done))
    else:
        messages.warning(request, _("Background jobs are stopped. This is sent once they work again."))
