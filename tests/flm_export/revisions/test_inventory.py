import random

from django.db import connection
from django.test.utils import CaptureQueriesContext

from facilities.models import Facility
from flm_export.revisions.inventory import Inventory
from flm_export.revisions.verification import published_as
from tests import factories
from tests.flm_export.formats.strategies import generate_flm


def test_cinemas_loaded_together_each_have_their_own_rows_in_the_queries_of_one(exhibitor):
    for seed in range(4):
        assert factories.import_bytes(exhibitor, generate_flm(random.Random(seed), 0.8)).ok
    ids = list(Facility.objects.values_list("pk", flat=True))
    with CaptureQueriesContext(connection) as one:
        Inventory.load(ids[0])
    with CaptureQueriesContext(connection) as all_four:
        loaded = Inventory.load_all(ids)
    assert [published_as(loaded[pk].facility, loaded[pk].content()) for pk in ids] == [1] * 4
    assert len(all_four) == len(one)
