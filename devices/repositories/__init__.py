"""Fetching a certificate by serial from its maker. No address is built in, and what arrives is only an offer."""

from devices.repositories.fetching import Limits, Repository, fetch
from devices.repositories.makers import MAKERS, Maker, maker_named
from devices.repositories.offers import Offer

__all__ = ["MAKERS", "Limits", "Maker", "Offer", "Repository", "fetch", "maker_named"]
