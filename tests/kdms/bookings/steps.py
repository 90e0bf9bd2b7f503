from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

from django.utils import timezone

from facilities.models import Suite
from tests.calls import send, url
from tests.factories import chain_of, upload
from tests.kdms.checks.files import CPL, kdm

BERLIN = ZoneInfo("Europe/Berlin")
OTHER_CPL = "urn:uuid:88888888-e0cc-4549-b010-9cbd4a7c63ca"


def day(days):
    return timezone.now().date() + timedelta(days=days)


def midnight(days, seconds=0):
    """The start of that day in Berlin."""
    return (datetime.combine(day(days), time.min, BERLIN) + timedelta(seconds=seconds)).isoformat()


def block(screen):
    return chain_of("SM", f"odeum-S{screen}")


def book(client, suites=None, status=201, **fields):
    """From the third day to the ninth, on every suite unless there are lines."""
    suites = suites or ([] if "screens" in fields else Suite.objects.order_by("auditorium__name", "pk"))
    body = {"title": "Night <Train>", "cpl_ids": [CPL], "window_start": day(3), "window_end": day(9)}
    answer = send(
        client.post, url("bookings"), body | {"suites": [each.pk for each in suites]} | fields, status
    )
    return answer.get("id", answer)


def file(client, chain, opens=None, closes=None, changes=(), **options):
    data = kdm(chain, *changes, opens=opens or midnight(3), closes=closes or midnight(10, -1), **options)
    response = client.post(url("kdms"), {"file": upload(data)})
    assert response.status_code < 300, response.content
    return response.json()["results"][0]


def screens(client, booking, query=""):
    return send(client.get, url("bookings", booking, "screens") + query)["results"]


def coverage(client, booking):
    return [row["coverage"] for row in screens(client, booking)]
