from facilities.models import Claim

OPERATORS_OWN = {Claim}


def add_rows(facility):
    facility.former_ids.create(identifier=f"urn:example:{facility.name}")
