from flm_export.changes.ledger import note_change, settle
from flm_export.models import Notice

OPERATORS_OWN = {Notice}


def add_rows(facility):
    settle()
    note_change(facility)
