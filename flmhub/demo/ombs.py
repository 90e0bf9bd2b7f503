"""Simulated OMBs for four of the demo's screens. A file keeps their certificates and ports from run to run."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db.models import Q

from accounts.actors import Actor
from accounts.models import Organisation
from devices.certificates import recipient_certificate
from devices.models import Device, Omb
from devices.omb.simulator import Simulator, Unit
from devices.pki.chains import Chain
from devices.pki.issuing import Authority, Identity, random_public_key
from devices.polling.addresses import set_address
from devices.polling.claims import is_due
from devices.polling.sweep import sweep
from flmhub.demo.circuit import CINEMAS

NETWORK = "127.0.0.1/32"

# By auditorium of the first cinema.
_KINDS = {"1": "healthy", "2": "TLS 1.0 only", "3": "unreachable", "4": "changed key"}


def plan_ombs(exhibitor: Organisation, authority: Authority) -> None:
    blocks = Device.objects.filter(
        facility__organisation=exhibitor, facility__name=CINEMAS[0].name, type="SM"
    )
    units = []
    for auditorium, kind in _KINDS.items():
        device = blocks.get(auditorium__name=auditorium)
        held = recipient_certificate(device)
        assert held and device.serial
        name, chain = f"{device.model}-{device.serial}.DEMO", held.chain
        if kind == "changed key":
            name = f"{device.model}-{int(device.serial) + 4_107}.DEMO"
            chain = authority.certify(random_public_key(), f"SM SPB MDI MDA.{name}")
        log_signer = authority.certify(random_public_key(), f"LS.{name}")
        certificates = {"sm": chain.ders[0].hex(), "log_signer": log_signer.ders[0].hex()}
        units.append(
            {"device": str(device.pk), "product": device.model, "kind": kind, "port": 0, **certificates}
        )
    _save({"identity": authority.identity("SPB.link.DEMO").to_pem().decode(), "units": units})


@contextmanager
def running_ombs(actor: Actor) -> Iterator[None]:
    """Start the units and poll them once, so that the first page already shows what they say."""
    if not _file().exists():
        yield
        return
    plan = json.loads(_file().read_text())
    identity = Identity.from_pem(plan["identity"].encode())
    with Simulator() as simulator:
        for entry in plan["units"]:
            unit = _start(simulator, identity, entry)
            if unit.port != entry["port"]:
                _follow(unit, entry, actor)
        _save(plan)
        list(sweep(lambda: is_due() & Q(pk__in=[entry["device"] for entry in plan["units"]])))
        yield


def _start(simulator: Simulator, identity: Identity, entry: dict[str, Any]) -> Unit:
    fields = {
        "identity": identity,
        "product": entry["product"],
        "version": "3.5.2",
        "max_tls": "1.0" if entry["kind"] == "TLS 1.0 only" else "1.3",
        "log_signer_chain": Chain((bytes.fromhex(entry["log_signer"]),)),
    }
    try:
        unit = simulator.add(port=entry["port"], **fields)
    except OSError:  # another program has the port by now
        unit = simulator.add(**fields)
    unit.sm_chain = Chain((bytes.fromhex(entry["sm"]),))
    if entry["kind"] == "unreachable":
        simulator.switch_off(unit)
    return unit


def _follow(unit: Unit, entry: dict[str, Any], actor: Actor) -> None:
    """Give the device the unit's new port, unless a visitor has changed or removed its address."""
    device = Device.objects.editable_by(actor).filter(pk=entry["device"], retired_at=None).first()
    is_untouched = Omb.objects.filter(pk=entry["device"], host=unit.host, port=entry["port"]).exists()
    if device and (is_untouched or not entry["port"]):
        set_address(device, unit.host, unit.port, actor, interval_minutes=1)
    entry["port"] = unit.port


def _file() -> Path:
    return Path(settings.DATA_DIR, "demo-ombs.json")


def _save(plan: dict[str, Any]) -> None:
    draft = _file().with_suffix(".draft")
    draft.touch(mode=0o600)
    draft.write_text(json.dumps(plan))
    draft.replace(_file())
