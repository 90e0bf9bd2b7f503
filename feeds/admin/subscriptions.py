"""Subscribing to another system's feed, and seeing how that goes."""

import logging
from functools import partial
from typing import Any
from uuid import UUID

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from kombu.exceptions import OperationalError

from accounts.actors import actor_of
from accounts.admin.base import OwnerAdmin
from feeds.admin.subscription_forms import RemovalForm, SubscriptionForm
from feeds.admin.subscription_overrides import drop_page, overrides_page, reaffirm_page
from feeds.models import Mirror, Subscription, SubscriptionRun
from feeds.subscriptions import managing
from feeds.tasks import run_subscription
from plumbing.pages import admin_url, confirm_page, form_page, posted, render_page

logger = logging.getLogger(__name__)

_PAGES = "admin/feeds/subscription"
_SHOWN_FAILURES = 50


@admin.register(Subscription)
class SubscriptionAdmin(OwnerAdmin[Subscription]):
    list_display = ["name", "organisation", "address", "is_active", "last_run"]
    list_select_related = ["organisation"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Subscription]:
        results = SubscriptionRun.objects.filter(subscription=OuterRef("pk")).values("result")
        return super().get_queryset(request).annotate(last_result=Subquery(results[:1]))

    @admin.display(description=_("source"))
    def address(self, subscription: Subscription) -> str:
        return subscription.source

    @admin.display(description=_("last run"))
    def last_run(self, subscription: Any) -> str:
        result = subscription.last_result
        return str(SubscriptionRun.Result(result).label if result else _("None yet"))

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("detach/<uuid:facility_id>/", self.detach_view, "detach"),
            self.route("attach/<int:mirror_id>/", self.attach_view, "attach"),
            self.route("overrides/<uuid:facility_id>/", overrides_page, "overrides"),
            self.route("override/<uuid:override_id>/drop/", drop_page, "drop_override"),
            self.route("override/<uuid:override_id>/hold/", reaffirm_page, "reaffirm"),
            self.route("<object_id>/edit/", self.edit_view, "edit"),
            self.route("<object_id>/removal/", self.removal_view, "removal"),
            *super().get_urls(),
        ]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        return _settings_page(
            request,
            Subscription(),
            title=_("Subscribe to a feed"),
            lead=_(
                "The hub copies the cinemas in another system’s ST 430-15 or FLM-x list, and follows every change."
            ),
            button=_("Subscribe"),
        )

    def edit_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        subscription = self.get_editable(request, object_id)
        title = _("Change “%(name)s”") % {"name": subscription}
        return _settings_page(request, subscription, title=title, button=_("Save"))

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """How the subscription stands. A POST is "Run now"."""
        subscription = self.get_editable(request, object_id)
        if request.method == "POST":
            managing.request_run(subscription, actor_of(request))
            if _queue(request, subscription):
                messages.success(request, _("A run is on its way. Reload this page for its outcome."))
            return redirect(admin_url(subscription))
        mirrors = subscription.mirrors.defer("source_flm")
        failing = mirrors.filter(state=Mirror.State.LISTED, failures__gt=0).order_by("identifier")
        return render_page(
            request,
            f"{_PAGES}/status.html",
            subscription.name,
            subscription=subscription,
            is_paused=subscription.paused_until > timezone.now(),
            counts=dict(mirrors.exclude(facility=None).values_list("state").annotate(Count("pk"))),
            failing=Paginator(failing, _SHOWN_FAILURES).get_page(1),
            loose=managing.loose_mirrors(mirrors).select_related("facility").order_by("identifier"),
            overridden=mirrors.exclude(source_flm=None)
            .exclude(state=Mirror.State.GONE)
            .select_related("facility"),
            page=Paginator(subscription.runs.all(), 20).get_page(request.GET.get("page")),
        )

    def removal_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        subscription = self.get_editable(request, object_id)
        # Taken before the names, so that it never stands for more than was shown.
        stamp = managing.held_stamp(subscription)
        held = list(managing.held_mirrors(subscription).values_list("facility__name", "identifier"))
        if not held:
            messages.info(request, _("No removal is waiting to be confirmed."))
            return redirect(admin_url(subscription))
        form = RemovalForm(initial={"stamp": stamp}, **posted(request))

        def confirm() -> object:
            seen, form.data = form.cleaned_data["stamp"], {"stamp": stamp}  # in case it is shown again
            count = managing.confirm_removal(subscription, actor_of(request), seen)
            transaction.on_commit(partial(_queue, request, subscription))
            return _("Cinemas being archived: %(count)d.") % {"count": count}

        return form_page(
            request,
            form,
            confirm,
            template=f"{_PAGES}/removal.html",
            title=_("Archive the cinemas that “%(name)s” no longer lists?") % {"name": subscription},
            lead=_(
                "Distributors stop seeing them, so they get no more keys. Any that returns to the list is restored."
            ),
            button=_("Archive them"),
            back=admin_url(subscription),
            held=held,
        )

    def detach_view(self, request: HttpRequest, facility_id: UUID) -> HttpResponse:
        actor = actor_of(request)
        mirrors = Mirror.objects.visible_to(actor).exclude(state=Mirror.State.DETACHED)
        mirror = get_object_or_404(mirrors, facility=facility_id)
        is_private = mirror.subscription.organisation.is_distributor
        return confirm_page(
            request,
            lambda: managing.detach(mirror, actor),
            title=_("Detach %(name)s?") % {"name": mirror.facility},
            lead=_(
                "It leaves your screens, downloads and feeds, until you attach it again on the subscription’s page."
            )
            if is_private
            else _(
                "You can then edit it here, but no change at the source reaches it, not even a new certificate, "
                "until you attach it again on the subscription’s page."
            ),
            button=_("Detach"),
            done=_("%(name)s is detached.") % {"name": mirror.facility},
            back=admin_url(mirror.subscription)
            if is_private
            else reverse("admin:cinema", args=[facility_id]),
            cinema=mirror.facility,
        )

    def attach_view(self, request: HttpRequest, mirror_id: int) -> HttpResponse:
        actor = actor_of(request)
        mirror = get_object_or_404(Mirror.objects.visible_to(actor), pk=mirror_id)
        name = {"name": mirror.facility or mirror}

        def attach() -> None:
            managing.attach(mirror, actor)
            transaction.on_commit(partial(_queue, request, mirror.subscription))

        return confirm_page(
            request,
            attach,
            title=_("Attach %(name)s?") % name,
            lead=_(
                "It becomes what the source says, media blocks included, and is read-only here. "
                "What was edited here stays only in its history."
            ),
            button=_("Attach"),
            done=_("%(name)s follows the source again, from the run that is on its way.") % name,
            back=admin_url(mirror.subscription),
        )

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        subscription = self.get_editable(request, object_id)
        fate = (
            _("Its cinemas leave your screens, downloads and feeds, and their overrides are dropped.")
            if subscription.organisation.is_distributor
            else _("Its cinemas stay, detached, and can be edited here.")
        )
        return confirm_page(
            request,
            lambda: managing.delete_subscription(subscription, actor_of(request)),
            title=_("Delete “%(name)s”?") % {"name": subscription},
            lead=f"{fate} {_('To stop for a while, untick “Check automatically” instead.')}",
            button=_("Delete"),
            done=_("The subscription is deleted."),
            back=reverse("admin:feeds_subscription_changelist"),
        )


def _settings_page(request: HttpRequest, subscription: Subscription, **context: Any) -> HttpResponse:
    actor = actor_of(request)
    form = SubscriptionForm(actor, instance=subscription, **posted(request))
    list_page = reverse("admin:feeds_subscription_changelist")
    back = list_page if subscription._state.adding and not form.is_valid() else admin_url(subscription)

    def save() -> object:
        forget = form.cleaned_data.get("forget", False)
        managing.save_subscription(subscription, actor, form.credentials, forget=forget)
        transaction.on_commit(partial(_queue, request, subscription))
        return _("The subscription is saved.")

    return form_page(request, form, save, back=back, **context)


def _queue(request: HttpRequest, subscription: Subscription) -> bool:
    try:
        run_subscription.delay(str(subscription.pk))
    except OperationalError:
        logger.exception("The broker did not take subscription %s", subscription.pk)
        messages.warning(request, _("Background jobs are stopped. The run begins once they work again."))
        return False
    return True
