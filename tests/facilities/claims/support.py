from urllib.parse import quote

from flm_export.formats import document as doc
from flm_export.formats.site_list import read_site_list
from tests import factories
from tests.feeds.support import identifier, put

OLD = identifier("old-rialto")


def alternates(*ids):
    return tuple(doc.AlternateID(identifier=each) for each in ids)


def listing(organisation, key, *ids, **fields):
    """A cinema with a media block of its own, and these alternate IDs."""
    return put(organisation, key, [key], alternate_ids=alternates(*ids), **fields)


def targets(organisation, **query):
    """The FacilityID, state and codes about identity of each."""
    found = factories.api_client(organisation).get("/api/v1/kdm-targets/", query).json()["results"]
    return [
        (
            each["facility_id"],
            each["state"],
            {c for c in factories.codes(each["findings"]) if "identity" in c},
        )
        for each in found
    ]


def answering(organisation, facility_id):
    return [each[0] for each in targets(organisation, facility_id=facility_id)]


def site_list(organisation):
    return set(
        read_site_list(b"".join(factories.api_client(organisation).get("/flm/").streaming_content)).sites
    )


def feed_path(facility_id):
    return f"/flm/{quote(facility_id, safe='')}"
