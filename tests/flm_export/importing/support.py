import csv
import io
import sqlite3
import zipfile

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from facilities.models import Facility
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_in
from flm_export.revisions.inventory import Inventory
from kdms.downloads.lists import write_list
from tests.factories import TESTS, chain_of

PRIVATE_KEY = (
    rsa.generate_private_key(65537, 1024)
    .private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    .decode()
)
THUMBPRINT = "A" * 27 + "="
DOWNLOAD_URL = "ftp://dealer:hunter2@maker.example.com/1001.pem"


def exported(format, actor=TESTS):
    stream = io.BytesIO()
    write_list(Facility.objects.all(), format, actor, stream)
    return stream.getvalue()


def csv_rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def opened(data):
    database = sqlite3.connect(":memory:")
    database.deserialize(data)
    return database


def cinemas_xml(
    root="Cinemas", offset="<UTCOffsetHour>-3</UTCOffsetHour><UTCOffsetMinute>30</UTCOffsetMinute>"
):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<{root}><Version>1</Version><Cinema>
<Name>Élysée</Name><Email>a@example.com</Email><Email>b@example.com</Email><Notes>Owes us money</Notes>{offset}
<Screen><Name>1</Name><Recipient>{chain_of("SM", "1001").leaf.pem}</Recipient>
<RecipientFile>{DOWNLOAD_URL}</RecipientFile><TrustedDevice>{chain_of("PR", "2002").leaf.pem}</TrustedDevice>
<TrustedDevice>{THUMBPRINT}</TrustedDevice></Screen>
<Screen><Name>2</Name></Screen>
</Cinema></{root}>"""


def cinemas_database(script=""):
    """The same list as `cinemas_xml`."""
    database = sqlite3.connect(":memory:")
    database.executescript(f"""
        PRAGMA page_size = 512;
        CREATE TABLE cinemas (id INTEGER PRIMARY KEY, name TEXT, emails TEXT, notes TEXT,
            utc_offset_hour INTEGER, utc_offset_minute INTEGER);
        CREATE TABLE screens (id INTEGER PRIMARY KEY, cinema INTEGER, name TEXT, notes TEXT,
            recipient TEXT, recipient_file TEXT);
        CREATE TABLE trusted_devices (id INTEGER PRIMARY KEY, screen INTEGER, certificate_or_thumbprint TEXT);
        INSERT INTO cinemas VALUES (7, 'Élysée', 'a@example.com b@example.com', 'Owes us money', -3, -30);
        INSERT INTO screens VALUES
            (1, 7, '1', '', '{chain_of("SM", "1001").leaf.pem}', '{DOWNLOAD_URL}'), (2, 7, '2', NULL, '', '');
        INSERT INTO trusted_devices VALUES (1, 1, '{chain_of("PR", "2002").leaf.pem}'), (2, 1, '{THUMBPRINT}');
        {script}
    """)
    return database.serialize()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def outcomes_of(organisation, data, **options):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return list(
        import_files(files_in(stream, "file"), Options(actor=TESTS, organisation=organisation, **options))
    )


def outcome_of(organisation, data, **options):
    [outcome] = outcomes_of(organisation, data, **options)
    return outcome


def content_of(facility_or_outcome):
    return Inventory.load(facility_or_outcome.id).content()
