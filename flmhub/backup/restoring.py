import json
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from accounts.models import Organisation, User
from feeds.changes.cursors import fork_every_ledger
from flmcore.batches import batched
from flmcore.findings import Refused, error
from flmhub import data_folder
from flmhub.backup import tables
from flmhub.backup.writing import Progress
from flmhub.settings.environment import env
from plumbing.commands import database_name

_BATCH = 200
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, ValidationError)


def restore_backup(path: Path, progress: Progress) -> int:
    """Fill an empty hub, and give the number of rows. A backup of an older version is migrated."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            _require_empty_database()
            files = _missing_files(archive)
            loaded = _migrate_to(manifest)
            with transaction.atomic():
                _load(archive, manifest, loaded, progress)
                for file, content in files.items():
                    with data_folder.new_file(file) as stream:
                        stream.write(content)
    except _DAMAGE as fault:
        raise _refusal(f"{path} is not a whole flmhub backup ({fault}). Nothing was restored.") from fault
    call_command("migrate", verbosity=0, skip_checks=True)
    fork_every_ledger()
    return sum(manifest["rows"].values())


def _require_empty_database() -> None:
    present = connection.introspection.table_names()
    if any(model._meta.db_table in present and model.objects.exists() for model in (Organisation, User)):
        raise _refusal(
            f"A hub holds data in {database_name()}, and restore overwrites nothing. "
            "Point FLMHUB_DATA_DIR, and DATABASE_URL if it is set, to empty ones."
        )


def _missing_files(archive: zipfile.ZipFile) -> dict[Path, bytes]:
    key, identity = archive.read("files/secret-key"), archive.read("files/identity.pem")
    wanted = {settings.DATA_DIR / "identity.pem": identity}
    if not env.str("FLMHUB_SECRET_KEY", ""):
        wanted[settings.DATA_DIR / "secret-key"] = key
    elif settings.SECRET_KEY.encode() != key:
        raise _refusal("FLMHUB_SECRET_KEY is not the backup's key, which its encrypted data needs. Unset it.")
    for file, content in wanted.items():
        if file.exists() and file.read_bytes().strip() != content.strip():
            raise _refusal(f"{file} is another hub's, and restore overwrites nothing. Move it away.")
    return {file: content for file, content in wanted.items() if not file.exists()}


def _migrate_to(manifest: dict[str, Any]) -> list[type[models.Model]]:
    """Bring the empty database to the backup's version, and give the models as they were then."""
    executor = MigrationExecutor(connection)
    graph, targets = executor.loader.graph, [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > tables.FORMAT or not all(target in graph.nodes for target in targets):
        raise _refusal("The backup is of a later flmhub. Upgrade this one first.")
    # Django goes one way at a time.
    if ahead := [target for target in targets if target in executor.loader.applied_migrations]:
        executor.migrate(ahead)
    MigrationExecutor(connection).migrate(targets)
    return tables.kept_models(executor.loader.project_state(targets).apps)


def _load(
    archive: zipfile.ZipFile, manifest: dict[str, Any], loaded: list[type[models.Model]], progress: Progress
) -> None:
    for model in loaded:  # of what migrations and a first start put there
        model._base_manager.all()._raw_delete(connection.alias)
    for model in progress(loaded, len(loaded), "Restoring"):
        name = tables.entry_name(model)
        for field in model._meta.concrete_fields:
            field.auto_now = field.auto_now_add = False  # these models are copies, made for this alone
        with archive.open(name) as lines:
            if _insert(model, tables.read_lines(model, lines)) != manifest["rows"][name]:
                raise ValueError(f"{name} is cut short")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), loaded):
            cursor.execute(statement)


def _insert(model: type[models.Model], rows: Iterator[models.Model]) -> int:
    return sum(len(model._base_manager.bulk_create(batch)) for batch in batched(rows, _BATCH))


def _refusal(message: str) -> Refused:
    return Refused(error("restore-refused", message))
