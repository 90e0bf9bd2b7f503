import pytest

from devices.models import Device
from facilities.models import Facility
from tests import factories

EDITS = "/api/v1/fleet/edits/"


def ids(**wanted):
    return [str(pk) for pk in Device.objects.filter(**wanted).values_list("pk", flat=True)]


def numbers(cinemas):
    return [factories.latest(cinema).number for cinema in cinemas]


def test_an_edit_is_previewed_and_gives_each_cinema_one_revision(estate, writer):
    values = {"component": "software", "version": "2.10", "integrator": "Fitters", "has_narration": True}
    asked = {"rows": ids(manufacturer="Doremi", serial__in=["2001", "2002", "1002"]), "values": values}
    preview = writer.post(EDITS, asked, format="json").json()
    assert (preview["applied"], len(preview["changes"]), numbers(estate)) == (False, 8, [1, 1, 1])

    done = writer.post(
        EDITS, asked | {"preview": preview["preview"], "reason": "Upgraded"}, format="json"
    ).json()
    assert (done["applied"], done["changes"], numbers(estate)) == (True, preview["changes"], [1, 2, 2])
    assert factories.latest(estate[2]).reason == "Upgraded"
    edited = ids(integrator="Fitters", components__version="2.10", auditorium__has_narration=True)
    assert sorted(edited) == sorted(asked["rows"])


def test_nothing_is_saved_if_a_row_changed_since_the_preview(cinema, writer):
    asked = {"rows": ids(), "values": {"model": "New"}}
    preview = writer.post(EDITS, asked, format="json").json()["preview"]
    block = factories.security_manager(cinema)
    block.model = "Somebody's"
    block.save()
    response = writer.post(EDITS, asked | {"preview": preview}, format="json")
    assert factories.codes(response.json()["findings"]) == {"preview-outdated"}
    assert ids(model="New") == []


def test_an_edit_stops_at_the_walls(cinema, exhibitor, rival, writer, reader):
    factories.cinema(rival, "theirs", 1)
    mirror = factories.cinema(exhibitor, "mirror", 1)
    Facility.objects.filter(pk=mirror.pk).update(mirrored_from="https://feed.example/")
    asked = {"rows": ids(), "values": {"model": "New"}}
    preview = writer.post(EDITS, asked, format="json").json()
    assert (preview["gone"], preview["mirrored"]) == (2, [str(mirror.pk)])
    asked["preview"] = preview["preview"]
    assert reader.post(EDITS, asked, format="json").status_code == 403
    assert writer.post(EDITS, asked, format="json").status_code == 200
    assert ids(model="New") == ids(facility=cinema)


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"install_date": "soon"}, "Odeum, Auditorium 1, SM Acme Model odeum-S1: “soon” is not a date"),
        ({"serial": "1"}, "not known here"),
        ({"version": "1"}, "both the component and its version"),
        ({}, "at least one field"),
    ],
)
def test_a_bad_value_is_refused_at_the_preview(cinema, writer, values, said):
    response = writer.post(EDITS, {"rows": ids(), "values": values}, format="json")
    assert response.status_code == 400
    assert said in str(response.json())
