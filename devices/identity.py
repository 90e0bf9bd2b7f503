"""The key and chain that this hub shows to OMBs and signs messages with."""

from django.conf import settings

from devices.omb import identity
from devices.pki.issuing import Identity


def hub_identity() -> Identity:
    """The operator's own, or one made on first use. Raises Refused if its file cannot be used."""
    return identity.own(settings.IDENTITY_FILE, settings.DATA_DIR)
