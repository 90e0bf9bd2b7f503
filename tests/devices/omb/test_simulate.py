"""`flmhub simulate_omb`."""

import json
import signal
from argparse import ArgumentParser

import pytest

from devices.omb.console import simulate
from devices.omb.errors import BadReply
from devices.omb.survey import survey
from flmcore.findings import Refused


def options(line):
    parser = ArgumentParser()
    simulate.add_arguments(parser)
    return vars(parser.parse_args(line.split()))


def test_units_serve_on_loopback_until_a_signal(context):
    def announce(text):
        faulty, healthy = json.loads(text)
        assert healthy["host"] == "127.0.0.1"
        with pytest.raises(BadReply):
            survey(faulty["host"], faulty["port"], context)
        found.append(survey(healthy["host"], healthy["port"], context))
        signal.raise_signal(signal.SIGTERM)

    found, handler = [], signal.getsignal(signal.SIGTERM)
    line = "--units 2 --fault garbage --faulty-units 1 --tls 1.0 --software-version 7 --no-log-signer --json"
    simulate.run(options(line), announce)
    assert [(f.tls_version, f.version, f.log_signer_certificate) for f in found] == [("TLSv1", "7", None)]
    assert signal.getsignal(signal.SIGTERM) == handler


def test_verdicts_are_scripted():
    with simulate.running(
        options("--kdm-verdict KDM_INVALID_TDL --kdm-verdict KDM_BAD_RECIPIENT")
    ) as simulator:
        assert simulator.units[0].show.kdm_verdict == 64 + 128


def test_port_in_use_is_refused(unit):
    with pytest.raises(Refused, match=f"127.0.0.1:{unit.port}: A unit cannot listen"):
        simulate.run(options(f"--bind 127.0.0.1:{unit.port} --seconds 0"), print)
