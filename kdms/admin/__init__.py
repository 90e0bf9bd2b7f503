from kdms.admin import aliases, bookings, register

__all__ = ["aliases", "bookings", "register"]
