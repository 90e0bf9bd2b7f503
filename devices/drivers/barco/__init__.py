"""Barco’s ICMP. Its calls for certificates and KDMs are not public."""
