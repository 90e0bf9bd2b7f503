from feeds.models.webhook import Delivery, Watch, Webhook

OPERATORS_OWN = {Watch}
PARAMETERS = {"webhook_id": Webhook, "delivery_id": Delivery}


def add_rows(facility):
    webhook = Webhook.objects.create(
        organisation=facility.organisation, url=f"http://127.0.0.1/{facility.name}"
    )
    webhook.watches.create(subject="ledger", facts={})
    webhook.deliveries.create(facility=facility, type=facility.name, body='{"data": {}}')
