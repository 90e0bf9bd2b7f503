import pytest

from facilities.archive import archive
from facilities.changes import Source, changing
from facilities.models import Auditorium, Share
from facilities.sharing import share
from flm_export.formats import document as doc
from kdms.models import Alias
from tests import factories
from tests.calls import send, url
from tests.factories import TESTS, auditorium_record
from tests.kdms.bookings import steps


def add(exhibitor, name, city, *screens, province="", **fields):
    """With bare auditoriums, which need no certificates made."""
    address = doc.Address(kind="physical", street=f"1 {name} Way", city=city, province=province, country="US")
    key = "".join(filter(str.isalnum, f"{name}{city}{province}".encode("ascii", "ignore").decode()))
    rooms = tuple(map(auditorium_record, screens or ["1"]))
    return factories.cinema(exhibitor, key, 0, name=name, addresses=(address,), auditoriums=rooms, **fields)


def look_up(client, *lines):
    screens = [dict(zip(("cinema", "city", "screen", "code", "means"), line, strict=False)) for line in lines]
    return send(client.post, url("lookups"), {"screens": screens})["results"]


def places(result):
    return [f"{target['facility_name']}/{target['auditorium']}" for target in result["targets"]]


@pytest.fixture
def booking_desk(distributor):
    return factories.api_client(distributor, write=True)


def test_spelling_is_tolerated_and_nothing_is_guessed(exhibitor, rival, reader):
    add(exhibitor, "Riverside Élysée Theatre", "Saint Louis", "1", "2", "IMAX")
    add(exhibitor, "Harbourside", "Bristol")
    add(exhibitor, "Plaza East", "Bristol")
    add(exhibitor, "Rialto", "Portland", province="OR")
    add(exhibitor, "Rialto", "Portland", "1", "9", province="ME")
    add(exhibitor, "Empire 25", "Dover", "Screen 1", "Hall 1")
    add(exhibitor, "Odeon Camden", "London")
    add(exhibitor, "Odeon Holloway", "London")
    add(rival, "Hidden", "Bristol")
    elysee = "Riverside Élysée Theatre"
    expected = {
        ("riverside elysee theater", "St. Louis", "Screen 02"): ("one", [f"{elysee}/2"]),
        ("The Elysee", "saint louis", "imax"): ("one", [f"{elysee}/IMAX"]),
        ("Harborside", "Bristol", "1"): ("one", ["Harbourside/1"]),
        ("Harborside", "", ""): ("one", ["Harbourside/1"]),
        ("Harbourside Bristol", "Bristoll", "one"): ("one", ["Harbourside/1"]),
        ("Rialto", "Portland, OR", "1"): ("one", ["Rialto/1"]),
        ("Rialto", "Portland, OR, United States", "1"): ("one", ["Rialto/1"]),
        ("Harbourside", "Bristol, UK", "1"): ("none", []),
        ("Rialto", "Portland", "1"): ("several", ["Rialto/1"] * 2),
        ("Rialto", "", "9"): ("several", ["Rialto/1", "Rialto/9"]),
        ("Odeon", "London", "1"): ("several", ["Odeon Camden/1", "Odeon Holloway/1"]),
        ("Empire 25", "Dover", "1"): ("several", ["Empire 25/Screen 1", "Empire 25/Hall 1"]),
        (elysee, "", ""): ("several", [f"{elysee}/{each}" for each in ("1", "2", "IMAX")]),
        (elysee, "", "3"): ("none", []),
        ("Plaza West", "Bristol", "1"): ("none", []),
        ("Empire 24", "Dover", "Hall 1"): ("none", []),
        ("Harbourside", "Leeds", "1"): ("none", []),
        ("Rialto", "Portland, TX", "9"): ("several", ["Rialto/1", "Rialto/9"]),
        ("Hidden", "Bristol", "1"): ("none", []),
        (): ("none", []),
    }
    found = dict(zip(expected, look_up(reader, *expected), strict=True))
    assert {line: (each["match"], places(each)) for line, each in found.items()} == expected
    assert all(each["reason"] for each in found.values())
    assert [found[line]["near"] for line in list(expected)[:3]] == [False, True, True]
    assert [each["facility_name"] for each in found["Plaza West", "Bristol", "1"]["suggestions"]] == [
        "Plaza East"
    ]
    assert found["Hidden", "Bristol", "1"] == look_up(reader, ("Nowhere", "Bristol", "1"))[0]


def test_a_screen_comes_as_its_kdm_target(cinema, reader):
    [result] = look_up(reader, ("", "", "2", cinema.identifier.upper()))
    assert result["targets"] == send(reader.get, url("kdm-targets") + "?auditorium=2")["results"]


def test_an_id_answers_for_whoever_had_it_first(exhibitor, rival, distributor, reader):
    ids = (doc.AlternateID(identifier="urn:x-booker:7"), doc.AlternateID(identifier="12"))
    add(exhibitor, "Rex", "Ulm", alternate_ids=ids)
    add(rival, "Lux", "Bonn", alternate_ids=ids)
    share(rival, distributor, None, TESTS)
    by_id, by_name, both = look_up(
        reader, ("", "", "1", "urn:x-booker:7"), ("Lux", "", "1", "12"), ("Lux", "", "1", "urn:x-booker:7")
    )
    assert (places(by_id), places(by_name), both["match"]) == (["Rex/1"], ["Lux/1"], "several")
    Share.objects.filter(exhibitor=exhibitor).delete()
    assert look_up(reader, ("", "", "1", "urn:x-booker:7"))[0]["match"] == "none"


def test_codes_are_remembered_for_their_distributor_alone(exhibitor, reader, booking_desk):
    rex, _lux = add(exhibitor, "Rex", "Ulm"), add(exhibitor, "Lux", "Bonn")
    look_up(reader, ("Rex", "Ulm", "1", "007"))
    assert not Alias.objects.exists()
    look_up(booking_desk, ("Rex", "Ulm", "1", "007"), ("Rex", "", "1", "CHAIN"), ("Lux", "", "1", "CHAIN"))
    lines = [("", "", "1", "7"), ("", "", "1", "chain"), ("Lux", "Bonn", "1", "7"), ("Capitol", "", "1", "7")]
    assert [each["match"] for each in look_up(reader, *lines)] == ["one", "none", "several", "none"]

    other = factories.organisation("other", "distributor")
    share(exhibitor, other, None, TESTS)
    assert look_up(factories.api_client(other), lines[0])[0]["match"] == "none"

    with changing(rex, TESTS, Source.CODE):
        archive(rex)
    [gone] = look_up(reader, lines[0])
    assert (gone["match"], "Rex" in str(gone)) == ("none", False)


def test_a_correction_is_remembered_and_takes_no_namesake_along(exhibitor, rival, reader, booking_desk):
    add(exhibitor, "Odeon Camden", "London", "1", "2")
    add(exhibitor, "Odeon Holloway", "London")
    room = Auditorium.objects.get(name="2")
    send(reader.post, url("lookups"), {"screens": [{"cinema": "Odeon", "means": room.pk}]}, 403)
    hidden = add(rival, "Hidden", "London").auditoriums.get()
    fault = send(booking_desk.post, url("lookups"), {"screens": [{"means": hidden.pk}]}, 400)
    assert list(fault) == ["screens[0].means"]

    look_up(booking_desk, ("Odeon", "London", "Gold", "A", room.pk))
    gold, first, namesake = look_up(
        reader, ("ODEON", "london", "gold", "a"), ("", "", "1", "A"), ("Odeon", "London", "1", "B")
    )
    assert (places(gold), places(first), namesake["match"]) == (
        ["Odeon Camden/2"],
        ["Odeon Camden/1"],
        "several",
    )


def test_names_that_are_nearly_one_are_kept_apart(exhibitor, booking_desk):
    empire = add(exhibitor, "Empire", "Dover", "Cinema 1", "Theatre 1", "2")
    rex, _other = add(exhibitor, "Rex", "Paris"), add(exhibitor, "Le Rex", "Paris")
    look_up(booking_desk, ("Empire", "Dover", "1", "", empire.auditoriums.get(name="Cinema 1").pk))
    look_up(booking_desk, ("Rex", "Paris", "1", "", rex.auditoriums.get().pk))
    lines = [{"cinema": "Empire", "screen": name} for name in ("Cinema 1", "Theatre 1", "2", "Screen 02")]
    lines += [{"cinema": name, "city": "Paris", "screen": "1"} for name in ("Rex", "Le Rex", "LE REX")]
    rows = steps.screens(booking_desk, steps.book(booking_desk, screens=lines))
    assert [row["auditorium"] for row in rows] == ["Cinema 1", "Theatre 1", "2", "1", None]


def test_correcting_the_cinema_does_not_pin_the_screens_number(exhibitor, booking_desk):
    room = add(exhibitor, "Rex", "Ulm", "1", "2").auditoriums.get(name="2")
    look_up(booking_desk, ("Roxy", "Ulm", "Saal 2", "", room.pk))
    Auditorium.objects.filter(name="2").update(name="3")
    Auditorium.objects.filter(name="1").update(name="2")
    assert places(look_up(booking_desk, ("Roxy", "Ulm", "Saal 2"))[0]) == ["Rex/2"]
