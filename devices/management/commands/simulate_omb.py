from argparse import ArgumentParser
from typing import Any

from devices.omb.console import simulate
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Run stand-in OMBs, on loopback by default. Their CPL and KDM verdicts are scripted."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        simulate.add_arguments(parser)

    def handle(self, **options: Any) -> None:
        simulate.run(options, self.announce)

    def announce(self, units: str) -> None:
        self.say(units)
        self.stdout.flush()
