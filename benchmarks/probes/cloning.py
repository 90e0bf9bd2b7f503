"""Growing a hub by copying its circuits in SQL, which takes a minute where importing takes half an hour.

A copy has its own IDs, serials and thumbprints, and so its own entries in every index. Its certificates' and
revisions' bytes are the original's.
"""

from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction

from accounts.models import Organisation
from devices.models import Certificate, Device, DeviceCertificate
from facilities.models import AlternateID, Auditorium, Claim, Facility, Share, Suite
from feeds.models import LedgerEntry
from flm_export.models import Publication, Revision, Trait
from flm_export.revisions.inventory import RECORDS

_MODELS: list[Any] = [
    *(Organisation, Share, Facility, Auditorium, Suite, Device, *RECORDS),
    *(Certificate, DeviceCertificate, Revision, Publication, LedgerEntry, Claim, Trait),
]
_STEP = 10**7  # between the numbers of one copy and the next
_SUFFIXED = {
    (Organisation, "slug"),
    *((Facility, name) for name in ("identifier", "name", "search_text")),
    *((AlternateID, "identifier"), (Claim, "identifier"), (Claim, "key"), (Device, "serial")),
}
_HASHES = {"fingerprint", "public_key_thumbprint", "certificate_thumbprint", "recipient_digest"}
_ORIGINALS: dict[type[models.Model], str] = {Organisation: "kind = 'exhibitor'", Certificate: "NOT is_ca"}


def multiply(times: int, *, circuits: bool = True) -> None:
    """Without `circuits`, the copies of a cinema belong to its own exhibitor."""
    copied = [model for model in _MODELS if circuits or model not in (Organisation, Share, LedgerEntry)]
    kept = ("distributor", "root", "issuers", *(() if circuits else ("organisation",)))
    with transaction.atomic(), connection.cursor() as cursor:
        for model in copied:
            table, fields = model._meta.db_table, model._meta.concrete_fields
            columns = ", ".join(f'"{field.column}"' for field in fields)
            cursor.execute(
                f"CREATE TEMPORARY TABLE originals AS SELECT * FROM {table} WHERE {_ORIGINALS.get(model, 'TRUE')}"
            )
            for copy in range(1, times):
                values = ", ".join(_value(field, copy, kept) for field in fields)
                cursor.execute(f"INSERT INTO {table} ({columns}) SELECT {values} FROM originals")
            cursor.execute("DROP TABLE originals")
        for statement in connection.ops.sequence_reset_sql(no_style(), _MODELS):
            cursor.execute(statement)
    analyse()


def analyse() -> None:
    """What PostgreSQL would do by itself within minutes. SQLite is left as a real hub has it."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")


def _value(field: Any, copy: int, kept: tuple[str, ...]) -> str:
    column, model, name = f'"{field.column}"', field.model, field.name
    key = field
    while key.is_relation:
        key = key.target_field
    if name in kept:
        return column
    if isinstance(key, models.UUIDField):
        prefix = f"{copy:f>8x}" if name == "message_id" else f"f{copy:02x}"  # our own IDs begin with the time
        text = f"'{prefix}' || substr(CAST({column} AS TEXT), {len(prefix) + 1})"
        changed = text if connection.vendor == "sqlite" else f"CAST({text} AS uuid)"
        if name == "reader":
            distributors = "SELECT id FROM accounts_organisation WHERE kind = 'distributor'"
            return f"CASE WHEN {column} IN ({distributors}) THEN {column} ELSE {changed} END"
        return changed
    if isinstance(key, models.AutoField) or (model is LedgerEntry and name.endswith("number")):
        return f"{column} + {copy * _STEP}"
    if (model, name) == (Trait, "digest"):
        return f"{column} / 256 + {copy}"
    if key.name in _HASHES:
        return f"substr({column}, 1, 10) || 'cpy{copy:02x}' || substr({column}, 16)"
    return f"{column} || '-{copy}'" if (model, name) in _SUFFIXED else column
