"""Look-ups among 100,000 filed KDMs and among 1,000,000: 10 films and 100, each for the same 10,000 screens.

One KDM is really filed. The rest are rows like its own, without the file's bytes.
"""

import io
import statistics
import tempfile
import uuid
from collections.abc import Callable
from copy import copy
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.db import connection
from django.test import Client
from django.utils import timezone

from accounts.actors import COMMAND_LINE
from accounts.ids import new_id
from accounts.models import Organisation, Token
from accounts.tokens import issue_token
from accounts.writers import service_for
from benchmarks.corpus import SCREENS, Corpus, facility_id, flm
from benchmarks.probes.clock import cpu_seconds
from benchmarks.probes.cloning import analyse, multiply
from benchmarks.probes.filling import fill
from devices.holders import suite_recipients
from devices.pki.issuing import Authority
from kdms.checks.specimens import specimen
from kdms.models import FiledKdm
from kdms.register.filing import file_upload

_CINEMAS, _COPIES = 25, 50
_ROUNDS = 5
_PAGE = 50


def measure(corpus: str) -> list[dict[str, float]]:
    """Median ms of CPU, for the smaller register and the larger."""
    _fill(Corpus(Path(corpus)))
    _add_films(range(1, 10))
    few = look_up(9)
    _add_films(range(10, 100))
    return [few, look_up(99)]


def look_up(film: int) -> dict[str, float]:
    token = Token(
        organisation=Organisation.objects.get(kind="distributor"), name=str(new_id()), can_write=True
    )
    client = Client(
        headers={"Authorization": f"Bearer {issue_token(token, COMMAND_LINE)}", "Host": "localhost"}
    )
    day = str(timezone.now().date() + timedelta(days=2))
    lines = [{"code": facility_id(n), "screen": str(s + 1)} for n in range(_CINEMAS) for s in range(SCREENS)]

    def post(path: str, **body: Any) -> Any:
        return client.post(f"/api/v1/{path}", body, content_type="application/json").json()

    def get(path: str, **query: Any) -> Any:
        return client.get(f"/api/v1/{path}", {"page_size": _PAGE, **query}).json()["results"]

    booking = post(
        "bookings/", title="Film", cpl_ids=[_cpl(film)], screens=lines, window_start=day, window_end=day
    )

    def covered() -> list[Any]:
        rows = get(f"bookings/{booking['id']}/screens/", page_size=len(lines))
        return [row for row in rows if row["coverage"] == "covered"]

    return {
        "A cinema's KDMs": _milliseconds(lambda: get("kdms/", facility_id=facility_id(7)), _PAGE),
        "A CPL's KDMs": _milliseconds(lambda: get("kdms/", cpl_id=_cpl(film)), _PAGE),
        "Stale KDMs, where there are none": _milliseconds(lambda: get("kdms/", match="retired"), 0),
        "Looking up 200 screens": _milliseconds(
            lambda: post("lookups/", screens=lines)["results"], len(lines)
        ),
        "A booking's 200 screens": _milliseconds(covered, len(lines)),
    }


def _milliseconds(ask: Callable[[], list[Any]], expected: int) -> float:
    spent = []
    for _round in range(_ROUNDS):
        started, count = cpu_seconds(), len(ask())
        spent.append(cpu_seconds() - started)
        assert count == expected, count
    return 1000 * statistics.median(spent)


def _cpl(film: int) -> str:
    return uuid.UUID(int=film).urn


def _fill(corpus: Corpus) -> None:
    """With the first film."""
    with tempfile.TemporaryDirectory() as files:
        for number in range(_CINEMAS):
            Path(files, f"{number}.xml").write_bytes(flm(corpus.facility(number)))
        fill([files])
    studio, now = Authority.create("studio.bench.example").identity("CS.keys"), timezone.now()
    leaf = suite_recipients()[0].chain.leaf
    assert leaf
    kdm = specimen(
        leaf, studio, title="Film", cpl_id=_cpl(0), not_before=now, not_after=now + timedelta(days=11)
    )
    file_upload(
        io.BytesIO(kdm), "kdm.xml", service_for(Organisation.objects.get(kind="distributor"), "benchmark")
    )
    multiply(_COPIES, circuits=False)
    filed, rows = FiledKdm.objects.get(), []
    for suite, recipient in suite_recipients().values_list("device__suite", "certificate__recipient_digest"):
        row = copy(filed)
        row.pk, row.suite_id, row.recipient = new_id(), suite, recipient
        row.digest, row.message_id = row.pk.hex * 2, row.pk.urn
        row.packed, row.device_thumbprints = b"", None
        rows.append(row)
    filed.delete()
    FiledKdm.objects.bulk_create(rows, batch_size=500)


def _add_films(films: range) -> None:
    """Each is filed after the last, as its IDs show."""
    table, columns = FiledKdm._meta.db_table, [field.attname for field in FiledKdm._meta.concrete_fields]
    with connection.cursor() as cursor:
        for film in films:
            key = f"'f{film:02x}' || substr(CAST(id AS TEXT), 4)"
            changed = {
                "id": key if connection.vendor == "sqlite" else f"CAST({key} AS uuid)",
                "digest": f"'f{film:02x}' || substr(digest, 4)",
                "message_id": f"'urn:uuid:f{film:02x}' || substr(message_id, 13)",
                "cpl_id": f"'{_cpl(film)}'",
            }
            values = ", ".join(changed.get(name, name) for name in columns)
            cursor.execute(
                f"INSERT INTO {table} ({', '.join(columns)}) SELECT {values} FROM {table} WHERE cpl_id = '{_cpl(0)}'"
            )
    analyse()
