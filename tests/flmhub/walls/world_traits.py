from flm_export.models import Trait

OPERATORS_OWN = {Trait}


def add_rows(facility):
    """Every cinema has its own."""
