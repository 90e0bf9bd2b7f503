from argparse import ArgumentParser
from typing import Any

from devices.omb import identity
from devices.omb.console import technician
from plumbing.tools import Failed, Tool


class Command(Tool):
    help = "Send one ST 430-17 command to an OMB."

    def add_arguments(self, parser: ArgumentParser) -> None:
        technician.add_arguments(parser)

    def handle(self, **options: Any) -> None:
        outcome = technician.run(options, identity.of_environment)
        if text := outcome.render():
            self.say(text)
        if outcome.problem:
            raise Failed(outcome.problem)
