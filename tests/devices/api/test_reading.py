import base64
import gzip
from datetime import timedelta

import pytest
from django.utils import timezone
from rest_framework.test import APIClient

from accounts.models import Token
from accounts.tokens import revoke_token
from facilities.sharing import share
from flm_export.formats import document as doc
from tests import factories
from tests.calls import results
from tests.factories import latest


def test_a_token_goes_in_as_bearer_or_basic_and_only_its_hash_is_kept(distributor):
    secret = factories.token(distributor)
    basic = base64.b64encode(f"anybody:{secret}".encode()).decode()
    for header in (f"Bearer {secret}", f"Basic {basic}"):
        assert APIClient(headers={"Authorization": header}).get("/api/v1/facilities/").status_code == 200
    assert secret not in str(Token.objects.values().get())
    assert Token.objects.get().last_used_at


def test_a_wrong_revoked_or_expired_token_is_401(distributor):
    revoked = factories.token(distributor)
    revoke_token(Token.objects.get(), factories.TESTS)
    expired = factories.token(distributor, expires_at=timezone.now() - timedelta(seconds=1))
    for header in (
        "",
        "Bearer",
        "Bearer é",
        "Basic ***",
        "Basic a",
        f"Bearer {revoked}",
        f"Bearer {expired}",
    ):
        response = APIClient(headers={"Authorization": header}).get("/api/v1/facilities/")
        assert (response.status_code, "Bearer" in response["WWW-Authenticate"]) == (401, True)


def test_lists_are_paged_by_cursor_in_the_order_of_entry(exhibitor, reader):
    factories.cinema(exhibitor, screens=5)
    names, url = [], "/api/v1/kdm-targets/?page_size=2"
    while url:
        page = reader.get(url).json()
        assert page.keys() == {"results", "next"}
        names += [target["auditorium"] for target in page["results"]]
        url = page["next"]
    assert names == list("12345")
    assert (
        reader.get("/api/v1/kdm-targets/", {"cursor": base64.b64encode(b"p=x").decode()}).status_code == 400
    )


def test_a_target_has_all_that_a_generator_needs(cinema, reader):
    block, leaf = factories.security_manager(cinema), factories.chain_of("SM", "odeum-S1").leaf
    [target] = results(reader, "kdm-targets", facility_id=cinema.identifier, auditorium="1")
    assert {
        "facility_id": cinema.identifier,
        "facility_name": "Odeum",
        "time_zone": "Europe/Berlin",
        "suite": str(block.suite_id),
        "ready": True,
        "findings": [],
        "kdm_emails": ["keys@example.com"],
    }.items() <= target.items()
    recipient = {
        "device": str(block.pk),
        "type": "SM",
        "serial": "odeum-S1",
        "manufacturer": "Acme",
        "model": "Model",
    }
    assert recipient.items() <= target["recipient"].items()
    certificate = target["recipient"]["certificate"]
    assert (certificate["subject"], certificate["serial_number"]) == (leaf.subject, leaf.serial_number)
    assert [device["serial"] for device in target["trusted_devices"]] == ["odeum-P1"]


def test_targets_are_found_by_serial_thumbprint_and_readiness(cinema, reader):
    leaf = factories.chain_of("SM", "odeum-S2").leaf
    factories.security_manager(cinema, "1").retire()

    def found(**query):
        return [target["auditorium"] for target in results(reader, "kdm-targets", **query)]

    assert found(serial="odeum-S2") == found(ready="true") == ["2"]
    assert (
        found(thumbprint=leaf.certificate_thumbprint) == found(thumbprint=leaf.public_key_thumbprint) == ["2"]
    )
    assert found(ready="false") == ["1"]
    assert found(serial="odeum-S1") == []
    assert results(reader, "kdm-targets", auditorium="1")[0]["recipient"] is None
    assert reader.get("/api/v1/kdm-targets/?ready=perhaps").status_code == 400


def test_an_alternate_id_matches_unless_it_is_another_exhibitors_facility_id(
    cinema, rival, distributor, reader
):
    alternates = (doc.AlternateID(identifier=cinema.identifier), doc.AlternateID(identifier="urn:booking:7"))
    factories.cinema(rival, "hilltop", alternate_ids=alternates)
    share(rival, distributor, None, factories.TESTS)
    assert [row["name"] for row in results(reader, "facilities", facility_id="urn:booking:7")] == ["Hilltop"]
    targets = results(reader, "kdm-targets", facility_id=cinema.identifier)
    assert {target["facility_name"] for target in targets} == {"Odeum"}


@pytest.mark.parametrize(("words", "hits"), [("elysee", 1), ("ÉLYSÉE koln", 1), ("riverside", 2), ("%", 0)])
def test_search_ignores_case_and_accents(cinema, exhibitor, reader, words, hits):
    factories.cinema(exhibitor, "paris", name="Cinéma Élysée")
    assert len(results(reader, "facilities", search=words)) == hits


def test_retired_devices_are_listed_only_when_asked_for(cinema, reader):
    block = factories.security_manager(cinema)
    block.retire()
    assert results(reader, "devices", serial=block.serial) == []
    assert [row["id"] for row in results(reader, "devices", retired="true")] == [str(block.pk)]
    assert reader.get(f"/api/v1/devices/{block.pk}/").json()["retired_at"]


def test_the_flm_is_the_same_bytes_with_an_etag(cinema, reader):
    url = f"/api/v1/facilities/{cinema.pk}/flm/"
    response = reader.get(url, headers={"Accept": "application/xml"})
    assert response.content == reader.get(url).content == latest(cinema).xml
    assert gzip.decompress(reader.get(url, headers={"Accept-Encoding": "gzip"}).content) == response.content
    assert reader.get(url, headers={"If-None-Match": response["ETag"]}).status_code == 304
    cinema.name = 'New "name"\r\nX-Evil: 1'
    cinema.save()
    changed = reader.get(url, headers={"If-None-Match": response["ETag"]})
    assert changed.status_code == 200
    assert changed["Content-Disposition"].startswith('attachment; filename="new-name-x-evil-1-')
