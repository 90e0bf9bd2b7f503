"""Small cinemas, and the edits that feeds must carry."""

from dataclasses import replace

from facilities.archive import archive, unarchive
from facilities.changes import Source, changing
from facilities.models import Facility
from tests import factories
from tests.factories import TESTS


def identifier(key):
    return f"urn:x-facilityID:example.com:{key}"


def record(key, blocks=("a",), **fields):
    """Screen n has the SM that `blocks` names. Cinemas share these, since making a chain takes time."""
    auditoriums = tuple(
        factories.auditorium_record(n, factories.device_record("SM", f"{block}{n}"))
        for n, block in enumerate(blocks, 1)
    )
    return replace(factories.facility_record(key, 0), **{"auditoriums": auditoriums, **fields})


def put(organisation, key, blocks=("a",), **fields):
    """Create the cinema, or make it so."""
    outcome = factories.import_bytes(organisation, factories.flm(record(key, blocks, **fields)), force=True)
    assert outcome.ok, outcome.findings
    return Facility.objects.get(pk=outcome.id)


def set_archived(facility, archived=True):
    with changing(facility, TESTS, Source.CODE):
        (archive if archived else unarchive)(facility)


class Follower:
    """A client of the change feed."""

    def __init__(self, organisation):
        self.client, self.cursor, self.copy = factories.api_client(organisation), "", {}

    def read(self, size=100):
        response = self.client.get("/api/v1/changes/", {"cursor": self.cursor, "page_size": size})
        assert response.status_code == 200, response.content
        page = response.json()
        self.cursor, self.more = page["cursor"], page["more"]
        for change in page["results"]:
            if change["kind"] == "updated":
                self.copy[change["facility_id"]] = change["revision"]
            else:
                self.copy.pop(change["facility_id"], None)
        return page["results"]

    def news(self):
        return [(change["facility_id"].rpartition(":")[2], change["kind"]) for change in self.read()]
