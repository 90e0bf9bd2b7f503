"""The SQL of a download is kept from one request to the next. Its answer must not be."""

from urllib.parse import quote

import pytest

from facilities.sharing import share, stop_sharing
from tests import factories
from tests.factories import TESTS

ROUTES = pytest.mark.parametrize(
    ("path_of", "unseen"),
    [
        (lambda cinema: f"/api/v1/facilities/{cinema.pk}/flm/", 404),
        (lambda cinema: f"/flm/{quote(cinema.identifier)}", 410),
    ],
    ids=["api", "feed"],
)


@ROUTES
def test_a_token_follows_edits_and_sharing_at_once(path_of, unseen, cinema, exhibitor, distributor, reader):
    other = factories.cinema(exhibitor, "rex", screens=1)
    assert reader.get(path_of(cinema)).content == factories.latest(cinema).xml
    cinema.name = "Renamed"
    cinema.save()
    response = reader.get(path_of(cinema))
    assert response.content == factories.latest(cinema).xml
    assert response["ETag"] == f'"{factories.latest(cinema).message_id}"'
    assert 'filename="renamed-' in response["Content-Disposition"]

    stop_sharing(exhibitor, distributor, None, TESTS)
    share(exhibitor, distributor, other, TESTS)
    assert reader.get(path_of(cinema)).status_code == unseen
    assert reader.get(path_of(other)).content == factories.latest(other).xml


@ROUTES
def test_one_token_never_gets_the_query_of_another(path_of, unseen, cinema, reader, writer, rival):
    clients = (writer, factories.api_client(rival), reader)
    assert [client.get(path_of(cinema)).status_code for client in clients] == [200, unseen, 200]
