from facilities.models.auditorium import AudioFormat, Auditorium, Suite
from facilities.models.claim import Claim, FormerID
from facilities.models.closure import Closure
from facilities.models.contacts import Address, Contact
from facilities.models.correspondence import AccessRequest, ProblemReport
from facilities.models.delivery import (
    DeliveryMethod,
    EmailDelivery,
    ModemDelivery,
    NetworkDelivery,
    PhysicalDelivery,
    SatelliteDelivery,
)
from facilities.models.facility import AlternateID, Facility
from facilities.models.share import Share
from facilities.models.transfer import Transfer

__all__ = [
    "AccessRequest",
    "Address",
    "AlternateID",
    "AudioFormat",
    "Auditorium",
    "Claim",
    "Closure",
    "Contact",
    "DeliveryMethod",
    "EmailDelivery",
    "Facility",
    "FormerID",
    "ModemDelivery",
    "NetworkDelivery",
    "PhysicalDelivery",
    "ProblemReport",
    "SatelliteDelivery",
    "Share",
    "Suite",
    "Transfer",
]
