"""Certificates by serial: what is to be fetched from the makers, their accounts, and the offers that arrive."""
