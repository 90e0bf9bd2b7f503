"""Bookings: which booked screens lack a working key, and why."""
