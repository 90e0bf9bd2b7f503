import pytest

from tests.calls import results, send, url
from tests.factories import latest


@pytest.fixture
def history(cinema, writer):
    """The route of three revisions."""
    for body in ({"name": "Rex", "reason": "Sold"}, {"circuit": "Hilltop"}):
        send(writer.patch, url("facilities", cinema), body)
    return f"facilities/{cinema.pk}/revisions"


def test_revisions_are_listed_newest_first(history, reader):
    page = reader.get(url(history), {"page_size": 2}).json()
    assert [each["number"] for each in page["results"] + reader.get(page["next"]).json()["results"]] == [
        3,
        2,
        1,
    ]


def test_who_and_why_are_the_exhibitors_own(history, writer, reader):
    assert writer.get(url(history, 2)).json()["reason"] == "Sold"
    for revision in (reader.get(url(history, 2)).json(), *results(reader, history)):
        assert not {"author", "reason"} & revision.keys()


def test_any_revisions_flm_can_be_had(history, cinema, reader):
    response = reader.get(url(history, 1, "flm"))
    assert response.content == cinema.revisions.get(number=1).xml
    assert reader.get(url(history, 1)).json()["message_id"] in response.text
    assert reader.get(url(history, 10**30, "flm")).status_code == 404


def test_differences_are_from_the_one_before_or_from_any(history, reader):
    def changes(number, **query):
        return [
            (each["old"], each["new"]) for each in results(reader, f"{history}/{number}/differences", **query)
        ]

    assert changes(3) == [("Riverside", "Hilltop")]
    assert sorted(changes(1, since=3)) == [("Hilltop", "Riverside"), ("Rex", "Odeum")]
    assert list(reader.get(url(history, 3, "differences"), {"since": 4}).json()) == ["since"]


def test_restoring_issues_a_new_revision_unless_it_is_overtaken(history, cinema, writer):
    stale, current = (writer.get(url(history, number, "flm"))["ETag"] for number in (2, 3))
    send(writer.post, url(history, 1, "restore"), status=412, If_Match=stale)
    assert (
        send(writer.post, url(history, 1, "restore"), {"reason": "Undo"}, If_Match=current)["revision"] == 4
    )
    assert latest(cinema).content() == cinema.revisions.get(number=1).content()
