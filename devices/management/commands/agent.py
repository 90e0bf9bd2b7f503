from argparse import ArgumentParser
from typing import Any

from devices.agent import console
from devices.agent.hub import HubFailed, LockedOut
from devices.drivers.console import WrongUsage
from flmcore import environment
from plumbing.tools import Failed, Tool


class Command(Tool):
    help = "Be a site agent: read this cinema’s devices, and report to a hub."

    def add_arguments(self, parser: ArgumentParser) -> None:
        console.add_arguments(parser)

    def handle(self, *, action: str, **options: Any) -> None:
        try:
            console.ACTIONS[action](environment.data_folder() / "agent", options, self.say)
        except WrongUsage as fault:
            raise Failed(fault, 2) from fault
        except HubFailed as fault:
            is_spooled = action == "run" and not isinstance(fault, LockedOut)
            raise Failed(
                f"{fault} What was read is kept for the next run." if is_spooled else fault
            ) from fault
