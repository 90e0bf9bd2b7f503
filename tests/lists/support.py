import csv
import io
import sqlite3
import zipfile

from facilities.models import Facility
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_in
from flm_export.inventory import Inventory
from flm_export.list_exports import write_list
from tests.factories import TESTS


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
