"""Secrets and signatures, as Standard Webhooks 1.0.0 has them."""

import base64
import hmac
import secrets
from datetime import datetime

from cryptography.fernet import Fernet, InvalidToken

from feeds.models.webhook import Delivery, Webhook
from plumbing.ciphers import cipher


def renew_secret(webhook: Webhook) -> str:
    """Give it a new secret, and return that as the receiver needs it. Saves nothing."""
    key = secrets.token_bytes(32)
    webhook.sealed_secret = _cipher(webhook).encrypt(key).decode()
    return f"whsec_{base64.b64encode(key).decode()}"


def signed_headers(webhook: Webhook, delivery: Delivery, now: datetime) -> dict[str, str]:
    """Raises InvalidToken if the hub's key is no longer the one that sealed the secret."""
    timestamp = str(int(now.timestamp()))
    signed = f"{delivery.pk}.{timestamp}.{delivery.body}".encode()
    sealed = [webhook.sealed_secret, *([webhook.sealed_former_secret] if webhook.is_rotating else [])]
    digests = [hmac.digest(_cipher(webhook).decrypt(each), signed, "sha256") for each in sealed]
    return {
        "webhook-id": str(delivery.pk),
        "webhook-timestamp": timestamp,
        "webhook-signature": " ".join(f"v1,{base64.b64encode(each).decode()}" for each in digests),
    }


def has_readable_secret(webhook: Webhook) -> bool:
    try:
        _cipher(webhook).decrypt(webhook.sealed_secret)
    except InvalidToken:
        return False
    return True


def _cipher(webhook: Webhook) -> Fernet:
    return cipher("flmhub.webhook-secret", str(webhook.pk))
