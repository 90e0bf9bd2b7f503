from facilities.admin import auditoriums, delivery, facilities, sharing

__all__ = ["auditoriums", "delivery", "facilities", "sharing"]
