from argparse import ArgumentParser
from typing import Any

from devices.drivers.console import WrongUsage
from devices.drivers.simulator import console
from plumbing.tools import Failed, Tool


class Command(Tool):
    help = (
        "Run a stand-in for a maker's server, on loopback by default. Its user and password are `simulator`."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        console.add_simulate_arguments(parser)

    def handle(self, **options: Any) -> None:
        try:
            console.simulate_device(options, self.announce)
        except WrongUsage as fault:
            raise Failed(fault, 2) from fault

    def announce(self, unit: str) -> None:
        self.say(unit)
        self.stdout.flush()
