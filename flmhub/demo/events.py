"""What has lately happened in the circuit: a shelf is stocked, a screen is to close, a distributor has a complaint."""

from datetime import timedelta

from accounts.actors import Actor
from accounts.models import User
from devices.certificates import replace_certificates
from devices.models import Device
from devices.pki.issuing import Authority, random_public_key
from devices.spares import To, take_out
from facilities.changes import Source, changing
from facilities.closures import close, day_at
from facilities.correspondence import report_problem
from facilities.models import Auditorium, Facility
from facilities.models.closure import Closure


def stock_shelf(makers: Authority, actor: Actor) -> None:
    cinema = Facility.objects.get(name="Lantern Harbourside")
    with changing(cinema, actor, Source.ADMIN, "Bought as spares"):
        for serial in ("415220", "415221"):
            chain = makers.certify(random_public_key(), f"SM SPB MDI MDA.IMS3000-{serial}.DEMO")
            block = Device(facility=cinema, type="SM", manufacturer="Dolby", model="IMS3000", serial=serial)
            block.save()
            replace_certificates(block, [chain])
            take_out(block, To.SHELF)


def plan_closure(actor: Actor) -> None:
    screen = Auditorium.objects.get(facility__name="Lantern Harbourside", name="8")
    first = day_at(screen.facility) + timedelta(days=14)
    days = {"first_day": first, "last_day": first + timedelta(days=11)}
    close(Closure(facility=screen.facility, auditorium=screen, **days), actor, "New seats")


def complain(booker: User) -> None:
    screen = Auditorium.objects.get(facility__name="Lantern Lichtspiele", name="4")
    report_problem(booker, screen, "We would like to book this screen, but it has no certificate.")
