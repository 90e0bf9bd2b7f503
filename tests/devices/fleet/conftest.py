from datetime import timedelta

import pytest
from django.utils import timezone

from flm_export.formats import document as doc
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, device_record


def block(serial, maker="Doremi", model="IMS2000", version="2.8", days=400):
    now = timezone.now()
    dates = {"not_before": now - timedelta(days=900), "not_after": now + timedelta(days=days)}
    parts = (doc.Component(description="Software", version=version),)
    chains = [chain(f"SM SPB.MODEL-{serial}", **dates)] if days else []
    return device_record(serial=serial, manufacturer=maker, model=model, components=parts, chains=chains)


@pytest.fixture
def estate(exhibitor):
    """Seven rows: five media blocks, a projector, and a screen with nothing in it."""
    zoo = (auditorium_record(1, block("9001", version="2.10", days=0)), auditorium_record(2))
    elysee = (
        auditorium_record("Screen 10", block("1010", "GDC", "=1+1", "17", days=-3)),
        auditorium_record(
            "Screen 2", block("1002"), device_record("PR", "77", manufacturer="Écran", chains=[])
        ),
    )
    astor = (
        auditorium_record(1, block("2001", days=30)),
        auditorium_record(2, block("2002", version="2.10")),
    )
    return [
        factories.cinema(exhibitor, key, name=name, auditoriums=rooms)
        for key, name, rooms in (("z", "Zoo", zoo), ("e", "Élysée", elysee), ("a", "astor", astor))
    ]
