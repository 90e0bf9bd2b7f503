"""`flmhub omb`, from its arguments to what it prints."""

import base64
import json
import socket
from argparse import ArgumentParser
from pathlib import Path

import pytest

from devices.omb import packs
from devices.omb.codes import CplVerdict, KdmVerdict
from devices.omb.console import technician
from devices.omb.simulator import Simulator
from tests.devices.omb.support import CPL_ID, KDM_ID, QUICK, cpl, event_times, hub_identity, kdm, require_ipv6
from tests.devices.pki.factory import authority

WINDOW = "1970-01-01T00:00Z 1970-01-02T00:00Z"
# In an order in which each succeeds; then whether it needs --yes, and some of what it shows.
SCRIPT = [
    ("getStatus", False, {"status": "NO_SHOW_LOADED", "delinquency_time": None}),
    ("getDeviceInfo", False, {"version": "1.0.0"}),
    ("getCertificate --kind ls", False, {}),
    ("getSecureTime", False, {"clock_offset_seconds": 0}),
    ("adjustSecureTime -30", True, {"adjusted_by_seconds": -30}),
    (f"validateCpl cpl.xml --asset {KDM_ID}={'A' * 27}=", True, {"cpl_id": CPL_ID.urn}),
    (f"getCplValidationResult {CPL_ID.urn}", False, {"verdict": ["CPL_VALIDATION_PENDING"]}),
    ("validateKdm kdm.xml", True, {"kdm_id": KDM_ID.urn}),
    (f"getKdmValidationResult {KDM_ID} --wait", False, {"verdict": ["NO_ERROR"]}),
    ("validatePlayback", True, {"delinquency_time": None}),
    ("invalidatePlayback", True, {"result": "purged"}),
    (f"generateSecurityLogReport {WINDOW}", True, {"generation": "NO_ERROR"}),
    ("getSecurityLogReport --output logs", True, {"export": "GENERATION_IN_PROGRESS"}),
    ("cancelSecurityLogReport", True, {"result": "cancelled"}),
    ("generateCplProcessedLogReport", True, {"generation": "NO_ERROR"}),
    ("getCplProcessedLogReport --output logs", True, {"export": "GENERATION_IN_PROGRESS"}),
    ("cancelCplProcessedLogReport", True, {"result": "cancelled"}),
    (f"collectSecurityLog {WINDOW} --output logs", True, {"files": []}),
    ("collectCplProcessedLog --output logs", True, {"files": []}),
]


def run(line):
    parser = ArgumentParser()
    technician.add_arguments(parser)
    return technician.run(vars(parser.parse_args(line.split())), hub_identity, QUICK)


@pytest.fixture
def omb(unit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("cpl.xml").write_bytes(cpl())
    Path("kdm.xml").write_bytes(kdm())
    return lambda line: run(f"{unit.host}:{unit.port} {line}")


@pytest.fixture
def three_reports(unit):
    unit.log.events_per_report = 2
    for start in (100, 300, 500):
        unit.log.record_show(start, start + 100)


def stored(outcome):
    return [event_times(Path(name).read_bytes()) for name in outcome.data["files"]]


def test_every_command(unit, omb):
    for line, changes, expected in SCRIPT:
        shown = json.loads(omb(f"{line} --json {'--yes' * changes}").render())
        assert shown == {**shown, **expected, "ok": True, "error": None}, line
    assert len(set(unit.commands)) == 17


@pytest.mark.parametrize("line", [line for line, changes, _ in SCRIPT if changes])
def test_change_is_refused_before_connecting(simulator, unit, omb, line):
    simulator.switch_off(unit)
    assert omb(line).code == "omb-needs-yes"


@pytest.mark.parametrize("line", ["--json --yes invalidate-playback", "--yes invalidatePlayback --json"])
def test_flags_stand_on_either_side(omb, line):
    assert json.loads(omb(line).render())["result"] == "purged"


def test_readable_output_cannot_steer_the_terminal(unit, omb):
    unit.product = "A\x1b[2J\x9b\nversion: 9"
    assert omb("getDeviceInfo").render().splitlines() == [
        "tls version: TLSv1.3",
        "product: A\ufffd[2J\ufffd version: 9",
        "version: 1.0.0",
        "essence codings:",
        "  urn:smpte:ul:060e2b34.04010105.0e090604.00000000",
    ]


def test_certificate_is_printed_as_pem(unit, omb):
    assert unit.sm_chain.leaf.pem in omb("getCertificate").render()


@pytest.mark.parametrize("verdict", [CplVerdict.ASSET_MISSING_ERROR, CplVerdict(128)])
def test_bad_verdict_is_shown_and_is_a_problem(unit, omb, verdict):
    unit.show.cpl_verdict = verdict
    outcome = omb("validateCpl cpl.xml --wait --yes")
    assert (outcome.code, outcome.data["verdict"]) == ("omb-not-accepted", verdict.names)


def test_reserved_bit_does_not_pass_for_a_good_kdm(unit, omb):
    unit.show.kdm_verdict = KdmVerdict(1 << 31)
    omb("validateCpl cpl.xml --yes")
    assert "RESERVED_2147483648" in omb("validateKdm kdm.xml --wait --yes").problem


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("validateCpl kdm.xml", "kdm.xml: This is not a CPL"),
        ("validateKdm missing.xml", "missing.xml: The file cannot be read"),
        ("collectCplProcessedLog --output cpl.xml/logs", "Reports cannot be stored here"),
        ("getCplProcessedLogReport --output cpl.xml", "Reports cannot be stored here"),
        ("generateSecurityLogReport 2027-01-02T00:00Z 2027-01-01T00:00Z", "start is after the end"),
    ],
)
def test_bad_input_sends_nothing(unit, omb, line, cause):
    assert cause in omb(f"{line} --yes").problem
    assert unit.commands == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("127.0.0.1 getStatus", "is not HOST:PORT"),
        ("::1:4000 getStatus", "is not HOST:PORT"),
        ("127.0.0.1:65536 getStatus", "is not HOST:PORT"),
        ("{} adjustSecureTime 2147483648", "is not a whole number"),
        ("{} generateSecurityLogReport 2027-01-01 2027-01-02", "with its offset"),
        (f"{{}} validateCpl cpl.xml --asset {CPL_ID}=abc", "is not UUID=HASH"),
    ],
)
def test_wrong_usage(unit, capsys, line, cause):
    with pytest.raises(SystemExit, match="2"):
        run(line.format(f"{unit.host}:{unit.port}"))
    assert cause in capsys.readouterr().err


def test_each_part_gets_a_file_and_none_is_overwritten(omb, three_reports):
    first, second = (omb(f"collectSecurityLog {WINDOW} --output logs --yes") for _ in range(2))
    assert stored(first) == stored(second) == [[100, 200], [300, 400], [500, 600]]
    assert len(list(Path("logs").iterdir())) == 6


def test_failure_after_a_partial_report_keeps_it(unit, omb, three_reports):
    unit.override = lambda _: b"" if len(unit.log.unreported) < 6 else None
    outcome = omb("collectCplProcessedLog --output logs --yes")
    assert (outcome.code, stored(outcome)) == ("omb-bad-reply", [[100, 200]])


def test_report_that_cannot_be_stored_is_printed_and_no_more_are_taken(unit, omb, three_reports):
    def remove_folder(request):
        if isinstance(request, packs.GenerateCplProcessedLogReportRequest):
            Path("logs").rmdir()

    unit.override = remove_folder
    outcome = omb("collectCplProcessedLog --output logs --yes")
    assert event_times(base64.b64decode(outcome.render().split()[-1])) == [100, 200]
    assert (outcome.code, len(unit.log.unreported)) == ("omb-report-unsaved", 4)


def test_failure_as_json(simulator, unit, omb):
    simulator.switch_off(unit)
    shown = json.loads(omb("getStatus --json").render())
    assert (shown["ok"], shown["error"]["code"]) == (False, "omb-refused")


def test_each_address_of_a_name_is_tried(simulator, unit, monkeypatch):
    def resolve(host, port, **_):
        return [(socket.AF_INET, 0, 0, "", (address, port)) for address in ("127.0.0.2", unit.host)]

    def connect(self, place, real=socket.socket.connect):
        if place[0] != unit.host:
            raise ConnectionRefusedError
        real(self, place)

    monkeypatch.setattr(socket, "getaddrinfo", resolve)
    monkeypatch.setattr(socket.socket, "connect", connect)
    assert run(f"omb.example.com:{unit.port} getStatus").data["status"] == "NO_SHOW_LOADED"


def test_ipv6():
    require_ipv6()
    with Simulator("::1", authority()) as simulator:
        assert run(f"[::1]:{simulator.add().port} get-status").data["status"] == "NO_SHOW_LOADED"
