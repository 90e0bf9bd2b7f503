import pytest

from flmcore.names import cinema_key, is_misspelt, screen_key, street_key


@pytest.mark.parametrize(
    "name",
    [
        "01",
        "Screen 1",
        "screen  1",
        "SCREEN #1",
        "Aud. 1",
        "Saal 1",
        "Salle n° 1",
        "Screen One",
        "1号厅",
        "スクリーン1",
    ],
)
def test_the_first_screen(name):
    assert screen_key(name) == "1"


def test_screens_that_differ():
    names = [
        "0",
        "1",
        "10",
        "100",
        "1A",
        "1.5",
        "15",
        "1 IMAX",
        "IMAX 1",
        "VIP 1",
        "Screen",
        "The Lounge",
        "-1",
        "",
    ]
    assert len({*map(screen_key, names)}) == len(names)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Lantern Theatre", "lantern theater"),
        ("The Rialto", "Rialto, The"),
        ("St. Anne's Picture House", "Saint Annes Picture-House"),
        ("Rose & Crown", "Rose and Crown"),
        ("L’Élysée", "L'ELYSEE"),
    ],
)
def test_one_cinema(one, other):
    assert cinema_key(one) == cinema_key(other)


def test_cinemas_that_differ():
    names = ["Rex", "Rex 2", "Rex Theatre", "The", "?", "星見シネマ", "月見シネマ"]
    assert len({*map(cinema_key, names)}) == len(names)


def test_streets_and_slips():
    assert street_key("1 High Street") == street_key("High St. 1") != street_key("2 High Street")
    assert street_key("Hauptstraße 3") == street_key("Hauptstr. 3")
    assert is_misspelt("picturedrome", "picturedome")
    assert not is_misspelt("picturedrome12", "picturedrome14")
