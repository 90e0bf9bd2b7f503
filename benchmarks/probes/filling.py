import os
from pathlib import Path

from django.core.management import call_command
from django.db import connection

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation
from benchmarks.probes.cloning import analyse
from benchmarks.probes.memory import peak_megabytes
from facilities.sharing import share


def fill(folders: list[str]) -> float:
    """Import each folder as a circuit that one distributor sees. Gives the peak memory."""
    distributor, _ = Organisation.objects.get_or_create(slug="films", name="Films", kind="distributor")
    for folder in folders:
        slug = f"circuit-{Organisation.objects.count()}"
        share(
            Organisation.objects.create(slug=slug, name=slug, kind="exhibitor"),
            distributor,
            None,
            COMMAND_LINE,
        )
        with Path(os.devnull).open("w") as nowhere:
            call_command("import_files", folder, org=slug, stdout=nowhere)
    analyse()
    return peak_megabytes()


def bytes_on_disk() -> int:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
        else:
            cursor.execute("SELECT pg_database_size(current_database())")
        return int(cursor.fetchone()[0])
