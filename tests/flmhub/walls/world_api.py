PARAMETERS = {"number": lambda world: 1}


def add_rows(facility):
    """The API has no models of its own."""
