from kdms.models.alias import Alias
from kdms.models.booking import BookedScreen, Booking
from kdms.models.listing import ListedKdm, Listing
from kdms.models.register import FiledKdm

__all__ = ["Alias", "BookedScreen", "Booking", "FiledKdm", "ListedKdm", "Listing"]
