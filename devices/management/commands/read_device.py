from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from devices.drivers import console
from devices.identity import hub_identity
from plumbing.commands import HubCommand


class Command(HubCommand):
    help = "Read one device in the booth, by any protocol. Nothing is changed or stored."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        console.add_read_arguments(parser)

    def handle(self, **options: Any) -> None:
        try:
            outcome = console.read_device(options, hub_identity)
        except console.WrongUsage as fault:
            raise CommandError(str(fault), returncode=2) from fault
        if text := outcome.render():
            self.say(text)
        if outcome.problem:
            raise CommandError(outcome.problem)
