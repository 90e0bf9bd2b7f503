from facilities.models.auditorium import AudioFormat, Auditorium, Suite
from facilities.models.claim import Claim, FormerID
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

__all__ = [
    "AccessRequest",
    "Address",
    "AlternateID",
    "AudioFormat",
    "Auditorium",
    "Claim",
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
]
