from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from devices.identity import hub_identity
from devices.omb.console import technician
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Send one ST 430-17 command to an OMB."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        technician.add_arguments(parser)

    def handle(self, **options: Any) -> None:
        outcome = technician.run(options, hub_identity)
        if text := outcome.render():
            self.say(text)
        if outcome.problem:
            raise CommandError(outcome.problem)
