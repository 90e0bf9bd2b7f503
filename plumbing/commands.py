"""What the commands that work on a hub share: plain errors, and a ready database."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from flmcore.findings import Refused
from plumbing.outages import database_failure, outage_behind
from plumbing.tools import Voice, cause_of
from plumbing.validation import sentences_of


class HubCommand(Voice, BaseCommand):
    needs_database = True
    starts_a_hub = False
    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> Any:
        self.stderr.style_func = None  # notes are no errors
        try:
            if self.needs_database:
                self.prepare_database()
            return super().execute(*args, **options)
        except ValidationError as fault:
            raise CommandError(" ".join(sentences_of(fault))) from fault
        except (Refused, PermissionDenied, UnicodeEncodeError) as fault:
            raise CommandError(cause_of(fault)) from fault
        except DatabaseError as fault:
            raise CommandError(database_failure(fault)) from fault
        except OSError as fault:
            cause, outage = cause_of(fault), outage_behind(fault)
            raise CommandError(f"{outage}\nThe system said: {cause}" if outage else cause) from fault

    def prepare_database(self) -> None:
        """Set up an empty database. Upgrading one that holds data is left to the operator."""
        executor = MigrationExecutor(connection)
        if not executor.loader.applied_migrations:
            # Under a wrong setting, a nightly job would otherwise work on an empty hub and report success.
            if not self.starts_a_hub:
                raise CommandError(
                    f"There is no hub in {database_name()}. Check FLMHUB_DATA_DIR and DATABASE_URL."
                )
            call_command("migrate", verbosity=0)
        elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
            raise CommandError("The database is of an older version. Run `flmhub migrate` first.")


def database_name() -> str:
    name = connection.settings_dict["NAME"]
    return str(name) if connection.vendor == "sqlite" else f"the PostgreSQL database {name}"
