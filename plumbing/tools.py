"""Commands that need no database, and so start without Django. Slow imports wait until they are needed."""

# ruff: noqa: PLC0415

import json
import sys
from argparse import SUPPRESS, ArgumentParser
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, TypeVar

from flmcore.findings import Finding, Refused
from flmcore.text import printable

T = TypeVar("T")

_LOGGED_STEP = 100


class Voice:
    """How every command speaks."""

    stdout: Any
    stderr: Any

    def say(self, text: object) -> None:
        """Give a result."""
        self.stdout.write(f"{printable(str(text))}\n")

    def say_json(self, data: object) -> None:
        self.stdout.write(f"{json.dumps(data, indent=2, default=_plain)}\n")

    def say_findings(self, findings: Iterable[Finding], indent: str = "") -> None:
        for finding in findings:
            self.say(f"{indent}{finding.severity} [{finding.code}] {finding}")

    def note(self, text: object) -> None:
        """Give a message that is no part of the result."""
        self.stderr.write(f"{printable(str(text))}\n")

    def progress(self, items: Iterable[T], total: int, label: str) -> Iterator[T]:
        """A bar on a terminal, and a line now and then in a log."""
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import MofNCompleteColumn, Progress

            columns = (*Progress.get_default_columns(), MofNCompleteColumn())
            with Progress(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            ) as bar:
                yield from bar.track(items, total, description=label)
            return
        for done, item in enumerate(items, 1):
            yield item
            if done % _LOGGED_STEP == 0:
                self.note(f"{label}: {done} of {total}")


class Failed(Exception):
    def __init__(self, message: object, status: int = 1) -> None:
        super().__init__(printable(str(message)))
        self.status = status


class Tool(Voice):
    """It has as much of `BaseCommand` as Django's `help` and `call_command` use. List it in `flmhub.cli.TOOLS`."""

    help = ""
    needs_database = False
    base_stealth_options, stealth_options = ("stdout", "stderr"), ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        raise NotImplementedError

    def create_parser(self, program: str, name: str) -> ArgumentParser:
        parser = ArgumentParser(prog=f"flmhub {name}", description=self.help)
        # Every command of Django's takes these, so scripts may give them.
        for flags in (("-v", "--verbosity"), ("--settings",), ("--pythonpath",)):
            parser.add_argument(*flags, help=SUPPRESS)
        for flag in ("--no-color", "--force-color", "--traceback", "--skip-checks"):
            parser.add_argument(flag, action="store_true", help=SUPPRESS)
        self.add_arguments(parser)
        return parser

    def print_help(self, program: str, name: str) -> None:
        self.create_parser(program, name).print_help()

    def run_from_argv(self, argv: Sequence[str]) -> None:
        try:
            self._run(**vars(self.create_parser(*argv[:2]).parse_args(argv[2:])))
        except Failed as failure:
            print(f"CommandError: {failure}", file=sys.stderr)
            sys.exit(failure.status)

    def execute(self, **options: Any) -> None:
        from django.core.management import CommandError

        try:
            self._run(**options)
        except Failed as failure:
            raise CommandError(failure, returncode=failure.status) from failure

    def _run(self, stdout: Any = None, stderr: Any = None, **options: Any) -> None:
        self.stdout, self.stderr = stdout or sys.stdout, stderr or sys.stderr
        try:
            self.handle(**options)
        except (Refused, UnicodeEncodeError, OSError) as fault:
            raise Failed(cause_of(fault)) from fault


def cause_of(fault: Exception) -> str:
    if isinstance(fault, UnicodeEncodeError):
        return f"{fault.object!r} is not valid text. Check the terminal's encoding."
    if isinstance(fault, OSError) and fault.filename:
        return f"{fault.filename}: {fault.strerror}"
    return printable(str(fault))


def _plain(value: object) -> str:
    return value.isoformat() if isinstance(value, date) else str(value)
