"""Django's command line, with our exit codes and no traceback for a wrong setting."""

import os
import sys
from importlib.metadata import version

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import ManagementUtility, get_commands, load_command_class
from django.db import DatabaseError
from platformdirs import user_data_dir

from flmhub import data_folder
from plumbing.outages import database_failure

_HELP = ("help", "-h", "--help")


def main() -> None:
    if sys.argv[1:] in (["version"], ["--version"]):
        print(version("flmhub"))  # Django would give its own
        return
    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv and not os.environ.get("FLMHUB_DATA_DIR"):
        os.environ["FLMHUB_DATA_DIR"] = user_data_dir("flmhub-demo")  # never among real data by accident
    try:
        django.setup()
        if not sys.argv[1:] or (sys.argv[1] in _HELP and not sys.argv[2:]):
            print(_overview())
            return
        name = sys.argv[1]
        if name in get_commands():
            if getattr(load_command_class(get_commands()[name], name), "needs_database", True):
                data_folder.create(settings.DATA_DIR)
        elif name not in _HELP:
            print(f"Unknown command {name!r}. `flmhub help` lists them.", file=sys.stderr)
            sys.exit(2)
        ManagementUtility(["flmhub", *sys.argv[1:]]).execute()
    except ImproperlyConfigured as fault:
        sys.exit(str(fault))
    except DatabaseError as fault:  # of Django's own commands, such as migrate
        sys.exit(database_failure(fault))


def _overview() -> str:
    """Django's list has no descriptions, and hides our commands among its own."""
    commands = {name: load_command_class(app, name) for name, app in sorted(get_commands().items())}
    ours = [
        f"  {name:<21}{command.help.partition('. ')[0].removesuffix('.')}"
        for name, command in commands.items()
        if hasattr(command, "needs_database")
    ]
    more = "`flmhub COMMAND --help` has the flags. Django's commands work too: `flmhub help --commands`."
    return "\n".join(["usage: flmhub COMMAND", "", *ours, "", more])
