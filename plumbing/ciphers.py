import base64

from cryptography.fernet import Fernet
from django.utils.crypto import salted_hmac


def cipher(purpose: str, context: str = "") -> Fernet:
    """For secrets in the database. Its key comes from the hub's, which is not there, and fits no other use."""
    return Fernet(base64.urlsafe_b64encode(salted_hmac(purpose, context, algorithm="sha256").digest()))
