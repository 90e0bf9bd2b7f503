from argparse import ArgumentParser
from typing import Any

from devices.drivers import console
from devices.omb import identity
from plumbing.tools import Failed, Tool


class Command(Tool):
    help = "Read one device in the booth, by any protocol. Nothing is changed or stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        console.add_read_arguments(parser)

    def handle(self, **options: Any) -> None:
        try:
            outcome = console.read_device(options, identity.of_environment)
        except console.WrongUsage as fault:
            raise Failed(fault, 2) from fault
        if text := outcome.render():
            self.say(text)
        if outcome.problem:
            raise Failed(outcome.problem)
