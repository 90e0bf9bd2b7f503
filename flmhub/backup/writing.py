import json
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from devices.identity import hub_identity
from flmhub.backup import tables
from flmhub.data_folder import new_file

Progress = Callable[[Iterable[Any], int, str], Iterable[Any]]


def write_backup(path: Path, progress: Progress) -> int:
    """The number of rows."""
    models = tables.kept_models(apps)
    counts = {}
    with (
        new_file(path) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        _one_moment(),
    ):
        for model in progress(models, len(models), "Backing up"):
            name = tables.entry_name(model)
            with archive.open(name, "w", force_zip64=True) as entry:
                counts[name] = sum(bool(entry.write(line)) for line in tables.write_lines(model)) - 1
        archive.writestr("files/secret-key", str(settings.SECRET_KEY))
        archive.writestr("files/identity.pem", hub_identity().to_pem())
        migrations = MigrationLoader(connection).graph.leaf_nodes()
        manifest = {"format": tables.FORMAT, "made": timezone.now().isoformat(), "migrations": migrations}
        archive.writestr("manifest.json", json.dumps(manifest | {"rows": counts}, indent=2))
    return sum(counts.values())


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every read inside sees the same state, and no writer waits."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
