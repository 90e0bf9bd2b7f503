"""What is written where FLM-x or its clients demand something that a facility lacks. Our readers undo it."""

# Clients take what follows an ID's second colon, and fail on an ID with fewer. Something must follow it.
_PREFIX = "urn:x-flmhub:"

# The Addressee of an address that is there only because FLM-x demands one, with a country from its own list.
NO_ADDRESS = "Not an address: FLM-x requires one"
NO_COUNTRY = "AQ"


def dressed(identifier: str) -> str:
    is_fit = any(identifier.split(":", 2)[2:]) and not identifier.startswith(_PREFIX)
    return identifier if is_fit else _PREFIX + identifier


def undressed(identifier: str) -> str:
    return identifier.removeprefix(_PREFIX)
