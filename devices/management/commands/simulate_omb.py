from argparse import ArgumentParser
from typing import Any

from devices.omb.console import simulate
from plumbing.tools import Tool


class Command(Tool):
    help = "Run stand-in OMBs, on loopback by default. Their CPL and KDM verdicts are scripted."

    def add_arguments(self, parser: ArgumentParser) -> None:
        simulate.add_arguments(parser)

    def handle(self, **options: Any) -> None:
        simulate.run(options, self.announce)

    def announce(self, units: str) -> None:
        self.say(units)
        self.stdout.flush()
