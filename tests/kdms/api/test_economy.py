"""Asking for less: some fields, gzip, and no answer at all where nothing has changed."""

import gzip
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from devices.certificates import recipient_certificate
from devices.models import BlockedCertificate
from facilities.models import Share
from tests import factories
from tests.calls import results, url

TARGETS = url("kdm-targets")


def test_fields_are_those_of_the_whole_answer_on_every_page(cinema, reader):
    whole = results(reader, "kdm-targets")
    first = reader.get(TARGETS, {"fields": "state, suite,recipient", "page_size": 1}).json()
    chosen = first["results"] + reader.get(first["next"]).json()["results"]
    assert chosen == [{name: each[name] for name in ("suite", "state", "recipient")} for each in whole]


@pytest.mark.parametrize("fields", ["suite,stat", "", "suite,", "recipient.serial"])
def test_a_field_that_is_not_known_is_refused(reader, fields):
    response = reader.get(TARGETS, {"fields": fields})
    assert (response.status_code, list(response.json())) == (400, ["fields"])


def test_gzip_holds_the_same_bytes_under_the_same_etag(cinema, reader):
    plain, packed = reader.get(TARGETS), reader.get(TARGETS, headers={"Accept-Encoding": "br, gzip"})
    assert (packed["Content-Encoding"], packed["ETag"]) == ("gzip", plain["ETag"])
    assert gzip.decompress(packed.content) == plain.content
    assert int(packed["Content-Length"]) == len(packed.content) < len(plain.content) / 2
    assert "Accept-Encoding" in plain["Vary"]


@pytest.mark.parametrize(
    "headers", [{"Accept-Encoding": "gzip;q=0"}, {"Accept-Encoding": "gzip", "Sec-Fetch-Site": "cross-site"}]
)
def test_no_gzip_where_it_is_declined_or_another_site_could_watch_sizes(cinema, reader, headers):
    response = reader.get(TARGETS, headers=headers)
    assert "Content-Encoding" not in response
    assert len(response.json()["results"]) == 2


def test_an_etag_holds_only_while_the_answer_would_be_the_same(cinema, reader):
    seen = [reader.get(TARGETS)["ETag"]]

    def has_changed():
        response = reader.get(TARGETS, headers={"If-None-Match": seen[-1], "Accept-Encoding": "gzip"})
        assert (response.status_code, bool(response.content)) in ((200, True), (304, False))
        seen.append(response["ETag"])
        return response.status_code == 200

    assert not has_changed()
    leaf = recipient_certificate(factories.security_manager(cinema)).certificate
    with patch.object(timezone, "now", return_value=leaf.not_after + timedelta(seconds=1)):
        assert has_changed()
        assert results(reader, "kdm-targets", auditorium="1")[0]["state"] == "not_ready"
    assert has_changed()
    BlockedCertificate.objects.create(thumbprint=leaf.public_key_thumbprint, reason="Stolen")
    assert has_changed()
    assert not has_changed()
    Share.objects.all().delete()
    assert has_changed()
    assert results(reader, "kdm-targets") == []


@pytest.mark.parametrize("route", ["kdm-targets", "devices"])
def test_no_column_is_fetched_late(cinema, reader, route):
    reader.get(url(route))  # notes the token's use
    with CaptureQueriesContext(connection) as queries:
        assert results(reader, route)
    assert not [each["sql"] for each in queries if "LIMIT 21" in each["sql"]]  # as `get()` asks
