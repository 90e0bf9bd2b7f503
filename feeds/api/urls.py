from django.urls import path

from feeds.api import webhooks
from feeds.api.changes import ChangesView

_WEBHOOK = "webhooks/<uuid:webhook_id>/"
_DELIVERY = f"{_WEBHOOK}deliveries/<uuid:delivery_id>/"

urlpatterns = [
    path("changes/", ChangesView.as_view(), name="changes"),
    path("webhooks/", webhooks.WebhooksView.as_view(), name="webhooks"),
    path(_WEBHOOK, webhooks.WebhookView.as_view(), name="webhook"),
    path(f"{_WEBHOOK}rotate-secret/", webhooks.RotationView.as_view(), name="webhook-rotation"),
    path(f"{_WEBHOOK}test/", webhooks.TrialView.as_view(), name="webhook-test"),
    path(f"{_WEBHOOK}deliveries/", webhooks.DeliveriesView.as_view(), name="webhook-deliveries"),
    path(_DELIVERY, webhooks.DeliveryView.as_view(), name="webhook-delivery"),
    path(f"{_DELIVERY}resend/", webhooks.ResendView.as_view(), name="webhook-resend"),
]
