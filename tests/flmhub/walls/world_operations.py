from flmhub.models import Heartbeat
from flmhub.services import note_alive

OPERATORS_OWN = {Heartbeat}


def add_rows(facility):
    note_alive("scheduler")
