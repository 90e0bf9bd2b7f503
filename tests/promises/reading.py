"""What a hub stores that 1.0.0 did not, as far as that does not depend on the date."""

from django.test import Client

from devices.models import Device
from facilities.models.closure import Closure
from tests.release.reading import _digest

_STORED = {
    "kdms": ("id", "message_id", "cpl_id", "title"),
    "bookings": ("id", "title", "cpl_ids", "window_start", "window_end"),
    "webhooks": ("id", "url", "events"),
}


def read_additions(token):
    client = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"})
    answers = {
        route: [
            {name: row[name] for name in names} for row in client.get(f"/api/v1/{route}/").json()["results"]
        ]
        for route, names in _STORED.items()
    }
    files = (client.get(f"/api/v1/kdms/{kdm['id']}/file/").getvalue() for kdm in answers["kdms"])
    return answers | {
        "KDM files": [_digest(file) for file in files],
        "closures": [str(day) for day in Closure.objects.values_list("last_day", flat=True)],
        "shelf": list(Device.objects.filter(custody="shelf").values_list("serial", flat=True)),
    }
