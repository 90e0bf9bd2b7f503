import pytest

from flmcore import values, zones
from flmcore.regions import REGIONS, SPARSE_ZONES


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        (("FR",), ["Europe/Paris"]),
        (("DE",), ["Europe/Berlin"]),
        (("CN", "", "成都"), ["Asia/Shanghai"]),
        (("XK",), ["Europe/Belgrade"]),
        (("US", "CO"), ["America/Denver"]),
        (("US", "US-AZ"), ["America/Phoenix"]),
        (("US", "texas"), ["America/Chicago", "America/Denver"]),
        (("US", "", "Los Angeles"), ["America/Los_Angeles"]),
        (("US", "NY", "Phoenix"), ["America/New_York"]),
        (("BR", "Sao Paulo"), ["America/Sao_Paulo"]),
        (("ES",), ["Europe/Madrid", "Atlantic/Canary"]),
        (("ES", "Las Palmas"), ["Atlantic/Canary"]),
        ((None,), []),
    ],
)
def test_zones_are_proposed_from_the_address(address, expected):
    assert zones.propose_zones(*address) == expected


@pytest.mark.parametrize(
    ("zone", "address", "code", "named"),
    [
        ("EST", ("US", "NY"), "time-zone-no-summer-time", "America/New_York"),
        ("EST", ("US",), "time-zone-no-summer-time", "America/New_York"),
        ("MST", ("US", "CO"), "time-zone-no-summer-time", "America/Denver"),
        ("MST", ("US",), "time-zone-no-summer-time", "America/Denver or America/Phoenix"),
        ("GMT", ("GB",), "time-zone-no-summer-time", "Europe/London"),
        ("UTC", ("IE",), "time-zone-no-summer-time", "Europe/Dublin"),
        ("EST", (None,), "time-zone-no-summer-time", "nearest city"),
        ("America/Phoenix", ("US", "Utah"), "time-zone-no-summer-time", "America/Denver"),
        ("Africa/Lagos", ("DE",), "time-zone-no-summer-time", "Europe/Berlin"),
        ("Etc/GMT+1", ("FR",), "time-zone-reversed", "1 h behind UTC"),
        ("Etc/GMT-9", (None,), "time-zone-reversed", "9 h ahead of UTC"),
        ("UTC", ("JP",), "time-zone-elsewhere", "Asia/Tokyo"),
        ("Europe/London", ("FR",), "time-zone-elsewhere", "Europe/Paris"),
        ("America/New_York", ("US", "CA"), "time-zone-elsewhere", "America/Los_Angeles"),
        ("Australia/Sydney", ("AU", "QLD"), "time-zone-elsewhere", "Australia/Brisbane"),
    ],
)
def test_a_zone_that_gives_the_wrong_hour_is_reported(zone, address, code, named):
    [finding] = zones.zone_findings(zone, *address)
    assert (finding.code, finding.severity) == (code, "warning")
    assert named in finding.message


@pytest.mark.parametrize(
    "fitting",
    [
        *(("Europe/Oslo", "NO"), ("Europe/Berlin", "NO"), ("CET", "FR"), ("US/Eastern", "US", "NY")),
        *(("Asia/Calcutta", "IN"), ("America/Phoenix", "US"), ("MST", "US", "AZ"), ("HST", "US")),
        *(
            ("GMT", "IS"),
            ("UTC", "GH"),
            ("EST", "PA"),
            ("Indian/Reunion", "FR"),
            ("America/Puerto_Rico", "US"),
        ),
        *(
            ("America/Denver", "US", "TX", "El Paso"),
            ("Asia/Urumqi", "CN"),
            ("Europe/Paris", None),
            (None, "FR"),
        ),
    ],
)
def test_no_false_alarm(fitting):
    assert zones.zone_findings(*fitting) == []


def test_what_is_proposed_draws_no_finding():
    places = [(country, "") for country in values.countries()]
    places += [
        (c, name) for c, rows in REGIONS.items() for names in rows.values() for name in names.split(",")
    ]
    for place in places:
        assert [f for zone in zones.propose_zones(*place) for f in zones.zone_findings(zone, *place)] == []
    assert {
        z for rows in REGIONS.values() for row in rows for z in row.split()
    } | SPARSE_ZONES <= values.time_zones()


@pytest.mark.parametrize(
    ("text", "address", "hint"),
    [
        ("GMT+1", ("FR",), "by the address: Europe/Paris"),
        ("GMT+1", (), "such as Europe/Paris"),
        ("UTC-06:00", ("US",), "by the address: America/Chicago"),
        ("PST", ("US", "CA"), "by the address: America/Los_Angeles"),
        ("America/Chicgo", ("US",), "nearest: America/Chicago"),
    ],
)
def test_the_hint_never_has_the_opposite_sign(text, address, hint):
    assert zones.zone_hint(text, *address) == hint
