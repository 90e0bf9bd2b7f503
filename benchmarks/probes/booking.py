"""A booking list of 4,000 screens, resolved and judged, beside reading the same screens' targets."""

import io
import statistics
import time
import uuid
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

from django.test import Client
from django.utils import timezone

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation, Token
from accounts.tokens import issue_token
from accounts.writers import service_for
from benchmarks.corpus import SCREENS, Corpus, flm
from benchmarks.probes.cloning import analyse
from devices.holders import suite_recipients
from devices.pki.certificates import load_certificate
from devices.pki.issuing import Authority
from facilities.sharing import share
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_in
from flmcore.batches import batched
from flmcore.zip_stream import stream_zip
from kdms.checks.specimens import specimen
from kdms.models import Alias
from kdms.register.filing import file_upload

ROUNDS = 3
_CPL = uuid.UUID(int=430).urn


def measure(corpus: str, cinemas: int = 500) -> dict[str, float]:
    """The median seconds of this process's CPU, so PostgreSQL's own are not counted, and of the clock."""
    distributor = _fill(Corpus(Path(corpus)), cinemas)
    secret = issue_token(Token(organisation=distributor, name="benchmark", can_write=True), COMMAND_LINE)
    client = Client(headers={"Authorization": f"Bearer {secret}", "Host": "localhost"})
    today = timezone.now().date()
    window = {"window_start": str(today + timedelta(days=2)), "window_end": str(today + timedelta(days=8))}
    # Every tenth cinema is not spelt as it is on file.
    lines = [
        {
            "cinema": f"Cinema {n}" if n % 10 else f"Kino {n}",
            "city": f"town {n}",
            "screen": f"Screen {s}",
            "code": f"S{n}",
        }
        for n in range(cinemas)
        for s in range(1, SCREENS + 1)
    ]

    def every_page(url: str, **query: Any) -> list[Any]:
        page = client.get(url, {"page_size": 500, **query}).json()
        rows = list(page["results"])
        while page["next"]:
            page = client.get(page["next"]).json()
            rows += page["results"]
        return rows

    def read() -> None:
        assert len(every_page("/api/v1/kdm-targets/", **window)) == len(lines)

    def book() -> None:
        body = {"title": "Film", "cpl_ids": [_CPL], "screens": lines, **window}
        booking = client.post("/api/v1/bookings/", body, content_type="application/json").json()
        counts = Counter(row["coverage"] for row in every_page(f"/api/v1/bookings/{booking['id']}/screens/"))
        assert counts == {"covered": len(lines)}, counts

    times = defaultdict(list)
    works: tuple[Callable[[], None], ...] = (read, book)
    for work in works * ROUNDS:
        Alias.objects.all().delete()
        cpu, clock = time.process_time(), time.perf_counter()
        work()
        times[work.__name__].append(time.process_time() - cpu)
        times[f"{work.__name__}_clock"].append(time.perf_counter() - clock)
    return {name: statistics.median(values) for name, values in times.items()}


def _fill(corpus: Corpus, cinemas: int) -> Organisation:
    """With a KDM filed for every screen."""
    exhibitor = Organisation.objects.create(slug="exhibitor", name="Exhibitor", kind="exhibitor")
    distributor = Organisation.objects.create(slug="films", name="Films", kind="distributor")
    share(exhibitor, distributor, None, COMMAND_LINE)
    options = Options(actor=COMMAND_LINE, organisation=exhibitor)
    for number in range(cinemas):
        [outcome] = import_files(files_in(io.BytesIO(flm(corpus.facility(number))), "facility.xml"), options)
        assert outcome.ok, outcome
    studio, now = Authority.create("studio.bench.example").identity("CS.keys"), timezone.now()
    make = partial(specimen, title="Film", cpl_id=_CPL, not_before=now, not_after=now + timedelta(days=11))
    for batch in batched(suite_recipients().select_related("certificate"), 500):
        kdms = (
            (f"{held.pk}.xml", make(load_certificate(bytes(held.certificate.der)), studio)) for held in batch
        )
        packed = io.BytesIO(b"".join(stream_zip(kdms, now)))
        file_upload(packed, "kdms.zip", service_for(distributor, "benchmark"))
    analyse()
    return distributor
