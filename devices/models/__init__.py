from devices.models.agent import Agent
from devices.models.certificate import Certificate, Confirmation, DeviceCertificate, Issuer, IssuerChain
from devices.models.device import Device
from devices.models.fetch import Fetch, RepositoryAccount
from devices.models.movement import Movement
from devices.models.omb import Omb, OmbPoll, Sighting
from devices.models.parts import Component, ForensicMark, Watermark
from devices.models.trust import BlockedCertificate, TrustedRoot

__all__ = [
    "Agent",
    "BlockedCertificate",
    "Certificate",
    "Component",
    "Confirmation",
    "Device",
    "DeviceCertificate",
    "Fetch",
    "ForensicMark",
    "Issuer",
    "IssuerChain",
    "Movement",
    "Omb",
    "OmbPoll",
    "RepositoryAccount",
    "Sighting",
    "TrustedRoot",
    "Watermark",
]
