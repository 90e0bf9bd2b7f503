"""The key and chain that this hub shows to OMBs and signs messages with."""

from functools import cache
from pathlib import Path

from django.conf import settings

from devices.omb import identity
from devices.pki.issuing import Identity


def hub_identity() -> Identity:
    """The operator's own, or one made on first use. Raises Refused if its file cannot be used."""
    return _load(settings.IDENTITY_FILE, settings.DATA_DIR)


@cache
def _load(operators_file: Path | None, data_folder: Path) -> Identity:
    if operators_file:
        return identity.load(operators_file)
    return identity.load_or_create(data_folder / "identity.pem")
