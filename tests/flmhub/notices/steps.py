from datetime import timedelta

from django.utils import timezone

from facilities.archive import archive
from facilities.changes import Source, changing
from flmhub.notices.sending import send_due_notices
from tests import factories
from tests.devices.pki.factory import chain


def after(smtp, days=0):
    """The mail of a run on that day."""
    send_due_notices(timezone.now() + timedelta(days=days))
    return smtp.take()


def close(facility):
    with changing(facility, factories.TESTS, Source.CODE):
        archive(facility)


def cinema_expiring(exhibitor, *days, key="odeum", **fields):
    """Screen n has a new certificate that ends after the nth number of days."""
    screens = tuple(
        factories.auditorium_record(
            n,
            factories.device_record(
                "SM", f"{key}{n}", chains=[chain("SM.IMB", not_after=timezone.now() + timedelta(days=left))]
            ),
        )
        for n, left in enumerate(days, 1)
    )
    return factories.cinema(exhibitor, key, 0, auditoriums=screens, **fields)
