from facilities.admin import auditoriums, correspondence, delivery, facilities, sharing

__all__ = ["auditoriums", "correspondence", "delivery", "facilities", "sharing"]
