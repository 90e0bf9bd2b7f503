from dataclasses import replace

import pytest
from django.db import transaction

from facilities.models import Facility
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, chain_of, codes, device_record, latest, security_manager
from tests.flm_export.importing.support import (
    PRIVATE_KEY,
    THUMBPRINT,
    cinemas_database,
    cinemas_xml,
    content_of,
    exported,
    opened,
    outcome_of,
    outcomes_of,
    zipped,
)

CONFIG = f"<Config><Version>3</Version><Signer><PrivateKey>{PRIVATE_KEY}</PrivateKey></Signer></Config>"
FORMS = {
    "database": cinemas_database,
    "database with a log": lambda: cinemas_database()[:18] + b"\2\2" + cinemas_database()[20:],
    "database with orphans": lambda: cinemas_database(
        "INSERT INTO screens VALUES (3, 8, 'Gone', '', '', ''); INSERT INTO trusted_devices VALUES (3, 9, 'x')"
    ),
    "xml": cinemas_xml,
    "xml in UTF-16": lambda: ("\r\n" + cinemas_xml()).encode("utf-16"),
    "old config": lambda: cinemas_xml("Config").replace("Recipient>", "Certificate>"),
}


def changed(data, script, *parameters):
    database = opened(data)
    with database:
        database.execute(script, parameters)
    return database.serialize()


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_cinema_once(exhibitor, form):
    outcome = outcome_of(exhibitor, FORMS[form]())

    content = content_of(outcome)
    assert (content.name, content.utc_offset, content.time_zone) == ("Élysée", "-03:30", None)
    assert [email.address for email in content.delivery_methods[0].emails] == [
        "a@example.com",
        "b@example.com",
    ]
    assert [auditorium.name for auditorium in content.auditoriums] == ["1", "2"]
    devices = content.auditoriums[0].suites[0].devices
    assert [(d.type, d.serial, d.known_thumbprint) for d in devices] == [
        ("SM", "1001", None),
        ("PR", "2002", None),
        ("SPB", None, THUMBPRINT),
    ]
    assert devices[0].key_infos[0].certificates == chain_of("SM", "1001").ders[:1]
    told = repr(outcome) + latest(Facility.objects.get()).xml.decode()
    assert "hunter2" not in told
    assert "Owes" not in told
    assert "notes-left-out" in codes(outcome.findings)
    assert outcome_of(exhibitor, FORMS[form]()).status == "unchanged"


@pytest.mark.parametrize(
    ("offset", "stored"),
    [
        ("<UTCOffset>2</UTCOffset><UTCOffsetHour>5</UTCOffsetHour>", "+02:00"),
        ("<UTCOffsetHour>5</UTCOffsetHour><UTCOffsetMinute>45</UTCOffsetMinute>", "+05:45"),
        ("<UTCOffsetHour>0</UTCOffsetHour>", None),
        ("<UTCOffsetHour>99</UTCOffsetHour>", None),
        ("", None),
    ],
)
def test_offsets(exhibitor, offset, stored):
    assert content_of(outcome_of(exhibitor, cinemas_xml(offset=offset))).utc_offset == stored


def test_a_list_adds_to_a_cinema_and_erases_nothing(exhibitor):
    projector = device_record("PR", "2002", chains=[], resolution="4K")
    auditoriums = (auditorium_record("Grand", device_record("SM", "1001"), projector), auditorium_record("3"))
    before = content_of(factories.cinema(exhibitor, name="ELYSEE", auditoriums=auditoriums))

    outcome = outcome_of(exhibitor, cinemas_database())

    after = content_of(outcome)
    assert [auditorium.name for auditorium in after.auditoriums] == ["Grand", "3", "2"]
    assert [(d.serial, len(d.key_infos)) for _, d in after.placed_devices()] == [
        ("1001", 1),
        ("2002", 1),
        (None, 0),
    ]
    assert {difference.kind for difference in outcome.differences} == {"added"}
    assert replace(after, auditoriums=before.auditoriums, delivery_methods=before.delivery_methods) == before


def test_another_unit_replaces_the_media_block_and_two_may_trade_places(exhibitor):
    blocks = [device_record("SM", serial, integrator="Kept") for serial in ("1001", "1002")]
    cinema = factories.cinema(
        exhibitor, auditoriums=(auditorium_record(1, blocks[0]), auditorium_record(2, blocks[1]))
    )
    first = security_manager(cinema)
    assert outcome_of(exhibitor, changed(exported("dcpomatic"), "UPDATE screens SET name = 3 - name")).ok
    assert (security_manager(cinema, "2"), security_manager(cinema, "2").integrator) == (first, "Kept")

    data = changed(
        exported("dcpomatic"), "UPDATE screens SET recipient = ? WHERE id = 1", chain("SM.X-33").pem
    )
    assert "device-replaced" in codes(outcome_of(exhibitor, data).findings)
    assert security_manager(cinema).serial == "33"


def test_our_export_finds_its_cinemas_again_and_its_suites_on_another_hub(exhibitor):
    first, second = (auditorium_record(1, device_record("SM", serial)) for serial in ("11", "22"))
    with transaction.atomic():
        factories.cinema(exhibitor, "a", 1, name="Rex", time_zone=None)
        factories.cinema(
            exhibitor, "b", 0, name="Rex", auditoriums=(replace(first, suites=first.suites + second.suites),)
        )
        data = exported("dcpomatic")
        assert [outcome.status for outcome in outcomes_of(exhibitor, data)] == ["unchanged"] * 2
        transaction.set_rollback(True)
    [auditorium] = content_of(outcomes_of(exhibitor, data)[1]).auditoriums
    assert [suite.security_manager.serial for suite in auditorium.suites] == ["11", "22"]


def test_the_preferences_give_their_newest_list_and_nothing_of_their_keys(exhibitor):
    stale = cinemas_xml().replace("<Name>2<", "<Name>Demolished<")
    data = zipped({"config.xml": CONFIG, "cinemas.sqlite3": cinemas_database(), "cinemas.xml": stale})
    outcomes = outcomes_of(exhibitor, data)
    assert [outcome.status for outcome in outcomes] == ["unchanged", "unchanged", "created"]
    assert [auditorium.name for auditorium in content_of(outcomes[-1]).auditoriums] == ["1", "2"]


@pytest.mark.parametrize(
    ("data", "code"),
    [(CONFIG, "no-cinemas"), (CONFIG.replace("-----BEGIN PRIVATE KEY-----", "<![CDATA["), "xml-malformed")],
    ids=["whole", "damaged"],
)
def test_a_config_alone_is_refused_and_never_quoted(exhibitor, data, code):
    [finding] = outcome_of(exhibitor, data).findings
    assert (finding.code, PRIVATE_KEY.splitlines()[1][:10] in str(finding)) == (code, False)


@pytest.mark.parametrize(
    ("script", "code"),
    [
        (
            """DROP TABLE trusted_devices; CREATE VIEW trusted_devices (id, screen, certificate_or_thumbprint) AS
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i, 1, '' FROM n""",
            "wrong-kind-of-file",
        ),
        (
            "ALTER TABLE screens DROP notes; ALTER TABLE screens ADD notes AS (zeroblob(99))",
            "wrong-kind-of-file",
        ),
        ("DROP TABLE screens", "wrong-kind-of-file"),
        ("UPDATE cinemas SET name = CAST(x'ff' AS TEXT)", "database-unreadable"),
        ("UPDATE cinemas SET name = NULL", "facility-unidentified"),
        ("UPDATE screens SET name = 'A'", "auditorium-name-repeated"),
        ("UPDATE screens SET recipient = substr(recipient, 1, 300)", "certificate-unreadable"),
    ],
)
def test_a_database_that_is_not_as_dcpomatic_writes_it(exhibitor, script, code):
    outcome = outcome_of(exhibitor, cinemas_database(script))
    assert (outcome.status, outcome.findings[0].code) == ("refused", code)


def test_namesakes_in_one_list_are_not_merged(exhibitor):
    outcomes = outcomes_of(
        exhibitor, cinemas_database("INSERT INTO cinemas VALUES (8, 'élysée', '', '', 0, 0)")
    )
    assert [codes(outcome.findings) for outcome in outcomes] == [{"facility-ambiguous"}] * 2
