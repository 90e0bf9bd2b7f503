from datetime import UTC, datetime

import pytest

from flm_export.formats.site_list import FLMX_NAMESPACE, NAMESPACE, Site, read_site_list, write_site_list
from flmcore.findings import Refused
from tests import factories
from tests.feeds.support import record

NOON = datetime(2026, 3, 5, 12, tzinfo=UTC)


def listing(*entries, namespace=NAMESPACE):
    return (
        f'<SiteList xmlns="{namespace}" xmlns:x="http://www.w3.org/1999/xlink">'
        f"<FacilityList>{''.join(entries)}</FacilityList></SiteList>"
    ).encode()


def entry(id="urn:a:1", modified="2026-03-05T12:00:00Z", href="a.xml"):
    return f'<Facility id="{id}" modified="{modified}" x:href="{href}" name="Odeum"/>'


def test_what_is_written_is_read_back():
    sites = [Site("urn:a:R&D <1>", NOON, "a?b&c"), Site("urn:a:é", NOON, "e")]
    data = b"".join(write_site_list("https://hub.example/?a&b", NOON, [sites[:1], sites[1:]]))
    assert list(read_site_list(data).sites.values()) == sites


@pytest.mark.parametrize("namespace", [NAMESPACE, FLMX_NAMESPACE])
@pytest.mark.parametrize("modified", ["2026-03-05T12:00:00", " 2026-03-05T04:00:00.000-08:00 "])
def test_either_namespace_and_any_offset(namespace, modified):
    listed = read_site_list(listing(entry(modified=modified), namespace=namespace))
    assert listed.sites == {"urn:a:1": Site("urn:a:1", NOON, "a.xml")}


@pytest.mark.parametrize(
    "fields", [{"id": "urn:"}, {"id": "urn:a:" + "x" * 500}, {"modified": "soon"}, {"href": ""}]
)
def test_a_faulty_entry_fails_alone(fields):
    listed = read_site_list(listing(entry(**fields), entry("urn:a:2")))
    assert list(listed.sites) == ["urn:a:2"]
    assert factories.codes(listed.unusable.values()) == {"feed-entry-unusable"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (listing(entry(), entry()), "listed twice"),
        (listing("<Facility/>"), "each with an id"),
        (listing(f"<Group>{entry()}</Group>"), "only empty Facility"),
        (listing(namespace="urn:other"), "namespace"),
        (listing(entry())[:-12], "not well-formed"),
        (f'<SiteList xmlns="{NAMESPACE}"/>'.encode(), "exactly one FacilityList"),
        (b"<html><body>Sign in</body></html>", "web page"),
    ],
)
def test_a_list_that_leaves_doubt_is_refused_whole(data, cause):
    with pytest.raises(Refused, match=cause):
        read_site_list(data)


def test_an_flm_is_no_list():
    with pytest.raises(Refused, match="not a SiteList"):
        read_site_list(factories.flm(record("odeum")))
