"""The folder that holds a hub's own files, made on first use and private to its owner."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import IO

from django.core.exceptions import ImproperlyConfigured


def create(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as fault:
        raise _unusable(folder, fault) from fault


@contextmanager
def new_file(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner reads. It appears whole or not at all, and never in place of another."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.") as draft:
        yield draft
        draft.flush()
        os.fsync(draft.fileno())
        os.link(draft.name, path)


@cache
def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    create(folder)
    try:
        if not path.exists():
            with suppress(FileExistsError), new_file(path) as file:  # another process may get there first
                file.write(secrets.token_urlsafe(50).encode())
        return path.read_text().strip()
    except OSError as fault:
        raise _unusable(folder, fault) from fault


def _unusable(folder: Path, fault: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"The data folder {folder} cannot be used: {fault.strerror}. Set FLMHUB_DATA_DIR."
    )
