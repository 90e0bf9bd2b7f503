"""A booking for next week, in which one screen's media block was swapped after its KDM was made."""

import io
import uuid
from datetime import timedelta

from django.utils import timezone

from accounts.actors import Actor
from accounts.models import Organisation
from accounts.writers import service_for
from devices.booth import media_block_of
from devices.models import Device
from devices.pki.issuing import Authority, random_public_key
from devices.spares import To, put_in
from facilities.changes import Source, changing
from facilities.models import Suite
from flmcore.text import slug
from kdms.bookings.coverage import judge_booking
from kdms.bookings.writing import add_lines
from kdms.checks.specimens import specimen
from kdms.lookups.lines import Line
from kdms.models import Booking
from kdms.register.filing import file_upload

TITLE = "The Night Ferry"

# As a booker would type them.
_LINES = (
    Line("Lantern Harbourside", "Bristol", "Screen 1", "GB-114"),
    Line("Lantern Harbourside", "Bristol", "Screen 6", "GB-114"),
    Line("Lantern Elysee", "Lyon", "Salle 1", "FR-031"),
    Line("Lantern Elysee", "Lyon", "Salle 2", "FR-031"),
    Line("Lantern Lichtspiele", "Köln", "Saal 2", "DE-207"),
    Line("Lantern Canal Street", "Dublin", "1", "IE-009"),
    Line("Lantern Parklands", "Adelaide", "Cinema 3", "AU-552"),
)


def create_booking(distributor: Organisation, makers: Authority, actor: Actor) -> None:
    booker, today = service_for(distributor, str(actor)), timezone.now().date()
    booking = Booking.objects.create(
        organisation=distributor,
        title=TITLE,
        cpl_ids=[uuid.uuid4().urn],
        first_day=today + timedelta(days=3),
        last_day=today + timedelta(days=9),
    )
    add_lines(booking, _LINES, booker)
    studio = Authority.create("northlight.demo.example").identity("CS.keys.DEMO")
    verdicts = list(judge_booking(booking, booker))
    for verdict in verdicts:
        [key], span = verdict.keys, verdict.target and verdict.target.window
        leaf = key.recipient.certificate and key.recipient.certificate.chain.leaf
        assert span and leaf
        kdm = specimen(
            leaf,
            studio,
            title=TITLE,
            cpl_id=key.cpl_id,
            not_before=span.not_before_local,
            not_after=span.not_after_local,
        )
        name = f"night-ferry-{slug(verdict.line.cinema)}-{key.screen.auditorium.name}.xml"
        file_upload(io.BytesIO(kdm), name, booker)
    _swap(
        Suite.objects.get(auditorium__facility__name="Lantern Lichtspiele", auditorium__name="2"),
        makers,
        actor,
    )


def _swap(suite: Suite, makers: Authority, actor: Actor) -> None:
    block = Device(type="SM", manufacturer="Dolby", model="IMS3000", serial="412907")
    chain = makers.certify(random_public_key(), f"SM SPB MDI MDA.{block.model}-{block.serial}.DEMO")
    with changing(suite.auditorium.facility, actor, Source.ADMIN, "The media block failed, and was swapped"):
        put_in(block, suite, media_block_of(suite), To.REPAIR, [chain])
