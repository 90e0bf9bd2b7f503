"""The home page and the fleet of one circuit, at 100 screens and at 10,000. Every screen is ready, and polled."""

import statistics
import tempfile
from pathlib import Path

from django.test import Client
from django.utils import timezone

from accounts.models import Organisation
from benchmarks.corpus import SCREENS, Corpus, flm
from benchmarks.probes.clock import cpu_seconds
from benchmarks.probes.cloning import analyse, multiply
from benchmarks.probes.filling import fill
from benchmarks.probes.sampling import session
from devices.holders import suite_recipients
from devices.models import Omb, OmbPoll
from facilities.changes import touch
from facilities.models import Facility
from flmcore.text import sort_key

_CINEMAS = 13
_HOME, _FLEET = "/admin/", "/admin/fleet/"
# Each with whether a cinema changes before every view.
_VIEWS = {
    "Home": (_HOME, False),
    "Fleet": (_FLEET, False),
    "Home, first view after a change": (_HOME, True),
    "Fleet, first view after a change": (_FLEET, True),
    "Fleet by certificate's end": (f"{_FLEET}?sort=expires", False),
    "Fleet counted by model and version": (f"{_FLEET}?group=model&group=version", False),
    "Fleet filtered by state": (f"{_FLEET}?state=ready", False),
}


def measure(folder: str) -> list[dict[str, float]]:
    corpus = Corpus(Path(folder))
    with tempfile.TemporaryDirectory() as files:
        for number in range(_CINEMAS):
            Path(files, f"{number}.xml").write_bytes(flm(corpus.facility(number)))
        fill([files])
    few = views()
    multiply(10_000 // (_CINEMAS * SCREENS) + 1, circuits=False)
    cinemas = [
        Facility(pk=pk, sort_key=sort_key(name)) for pk, name in Facility.objects.values_list("pk", "name")
    ]
    Facility.objects.bulk_update(cinemas, ["sort_key"], batch_size=200)
    return [few, views()]


def views() -> dict[str, float]:
    _poll_all()
    client = Client(headers={"Host": "localhost"})
    client.cookies["sessionid"] = session(Organisation.objects.get(kind="exhibitor"))
    return {name: _milliseconds(client, *view) for name, view in _VIEWS.items()}


def _poll_all() -> None:
    held = (
        suite_recipients()
        .filter(device__omb=None)
        .values_list("device", "certificate__public_key_thumbprint")
    )
    ombs = Omb.objects.bulk_create(
        Omb(device_id=pk, host="booth.example", port=1, shown_key=key) for pk, key in held
    )
    OmbPoll.objects.bulk_create(OmbPoll(omb=omb, number=1, at=timezone.now()) for omb in ombs)
    analyse()


def _milliseconds(client: Client, path: str, after_a_change: bool) -> float:
    """The median, less the first view."""
    spent = []
    for _view in range(8 if path in (_HOME, _FLEET) and not after_a_change else 4):
        if after_a_change:
            touch(Facility.objects.filter(name="Cinema 0"))
        start = cpu_seconds()
        if (status := client.get(path).status_code) != 200:
            raise RuntimeError(f"{path} answered {status}.")
        spent.append(cpu_seconds() - start)
    return 1000 * statistics.median(spent[1:])
