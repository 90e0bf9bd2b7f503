"""The `flmhub` command."""

import sys
from importlib import import_module

# These are `plumbing.tools.Tool`s, each with its app. Loading Django would take them several times as long.
TOOLS = {
    "validate_flm": "flm_export",
    "inspect_certificate": "devices",
    "agent": "devices",
    "omb": "devices",
    "read_device": "devices",
    "simulate_device": "devices",
    "simulate_omb": "devices",
}


def main() -> None:
    name = "".join(sys.argv[1:2])
    # httpx would load its own command line, with rich and pygments: a fifth of the agent's start-up.
    sys.modules.setdefault("httpx._main", None)  # type: ignore[arg-type]
    try:
        if name in TOOLS:
            import_module(f"{TOOLS[name]}.management.commands.{name}").Command().run_from_argv(sys.argv)
        else:
            import_module("flmhub.django_cli").main()
    except KeyboardInterrupt:
        sys.exit(130)
