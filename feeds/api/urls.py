from django.urls import path

from feeds.api import subscriptions, webhooks
from feeds.api.changes import ChangesView

_WEBHOOK = "webhooks/<uuid:webhook_id>/"
_DELIVERY = f"{_WEBHOOK}deliveries/<uuid:delivery_id>/"
_SUBSCRIPTION = "subscriptions/<uuid:subscription_id>/"
_FACILITY = "facilities/<uuid:facility_id>/"

urlpatterns = [
    path("changes/", ChangesView.as_view(), name="changes"),
    path("subscriptions/", subscriptions.SubscriptionsView.as_view(), name="subscriptions"),
    path(_SUBSCRIPTION, subscriptions.SubscriptionView.as_view(), name="subscription"),
    path(f"{_SUBSCRIPTION}run/", subscriptions.RunView.as_view(), name="subscription-run"),
    path(f"{_SUBSCRIPTION}cinemas/", subscriptions.MirrorsView.as_view(), name="subscription-cinemas"),
    path(f"{_FACILITY}detach/", subscriptions.DetachView.as_view(), name="facility-detach"),
    path(f"{_FACILITY}attach/", subscriptions.AttachView.as_view(), name="facility-attach"),
    path(f"{_FACILITY}overrides/", subscriptions.OverridesView.as_view(), name="facility-overrides"),
    path("overrides/<uuid:override_id>/", subscriptions.OverrideView.as_view(), name="override"),
    path("webhooks/", webhooks.WebhooksView.as_view(), name="webhooks"),
    path(_WEBHOOK, webhooks.WebhookView.as_view(), name="webhook"),
    path(f"{_WEBHOOK}rotate-secret/", webhooks.RotationView.as_view(), name="webhook-rotation"),
    path(f"{_WEBHOOK}test/", webhooks.TrialView.as_view(), name="webhook-test"),
    path(f"{_WEBHOOK}deliveries/", webhooks.DeliveriesView.as_view(), name="webhook-deliveries"),
    path(_DELIVERY, webhooks.DeliveryView.as_view(), name="webhook-delivery"),
    path(f"{_DELIVERY}resend/", webhooks.ResendView.as_view(), name="webhook-resend"),
]
