"""A Celery broker that needs no server: a folder for each queue, and a file for each message.

A message appears by a rename, so it is whole or absent. A worker holds a lock on the file until it acknowledges
it; when a worker is killed, the system drops its locks and the messages are free for the next.
"""

import errno
import fcntl
import json
import os
import time
import uuid
from contextlib import ExitStack
from pathlib import Path
from queue import Empty
from typing import Any, BinaryIO

from kombu.transport import virtual

LONGEST_WAIT_SECONDS = 24 * 3600
MOST_MESSAGES = 5_000  # to a queue

_READY, _DRAFT = ".json", ".draft"


class Channel(virtual.Channel):
    do_restore = False  # what was not acknowledged never left its folder

    def __init__(self, connection: Any, **kwargs: Any) -> None:
        super().__init__(connection, **kwargs)
        self._root = Path(connection.client.transport_options["folder"])
        self._taken: dict[str, tuple[Path, BinaryIO]] = {}

    def _put(self, queue: str, message: dict[str, Any], **kwargs: Any) -> None:
        folder = self._folder(queue)
        if self._size(queue) >= MOST_MESSAGES:
            raise OSError(errno.ENOSPC, f"{MOST_MESSAGES} jobs are waiting, so no worker seems to run")
        milliseconds = int(message["properties"].get("expiration") or LONGEST_WAIT_SECONDS * 1000)
        now = time.time_ns()
        draft = folder / f"{now:020}-{now + milliseconds * 10**6}-{uuid.uuid4().hex}{_DRAFT}"
        draft.touch(mode=0o600)
        draft.write_text(json.dumps(message))
        draft.rename(draft.with_suffix(_READY))

    def _get(self, queue: str, timeout: float | None = None) -> dict[str, Any]:
        for path in self._waiting(queue):
            if message := self._take(path):
                return message
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._waiting(queue))

    def _purge(self, queue: str) -> int:
        paths = self._waiting(queue)
        for path in paths:
            path.unlink(missing_ok=True)
        return len(paths)

    def basic_ack(self, delivery_tag: str, multiple: bool = False) -> None:
        self._let_go(delivery_tag, keep=False)
        super().basic_ack(delivery_tag, multiple)

    def basic_reject(self, delivery_tag: str, requeue: bool = False) -> None:
        self._let_go(delivery_tag, keep=requeue)
        super().basic_reject(delivery_tag, requeue=False)

    def close(self) -> None:
        for delivery_tag in list(self._taken):
            self._let_go(delivery_tag, keep=True)
        super().close()

    def _folder(self, queue: str) -> Path:
        for folder in (self._root.parent, self._root, self._root / queue):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return folder

    def _waiting(self, queue: str) -> list[Path]:
        """Oldest first. Senders come here too, so what has expired is dropped even while no worker runs."""
        paths, now = [], time.time_ns()
        for path in sorted(self._folder(queue).glob("[0-9]*-[0-9]*-*")):
            if int(path.name.split("-")[1]) < now:
                path.unlink(missing_ok=True)
            elif path.suffix == _READY:
                paths.append(path)
        return paths

    def _take(self, path: Path) -> dict[str, Any] | None:
        with ExitStack() as closing:
            try:
                file = closing.enter_context(path.open("rb"))
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (FileNotFoundError, BlockingIOError):
                return None
            if not os.fstat(file.fileno()).st_nlink:  # acknowledged between the opening and the lock
                return None
            try:
                message: dict[str, Any] = json.load(file)
            except ValueError:  # cut short by a power failure
                path.unlink(missing_ok=True)
                return None
            self._taken[message["properties"]["delivery_tag"]] = (path, file)
            closing.pop_all()
            return message

    def _let_go(self, delivery_tag: str, *, keep: bool) -> None:
        if delivery_tag in self._taken:
            path, file = self._taken.pop(delivery_tag)
            with file:
                if not keep:
                    path.unlink(missing_ok=True)


class Transport(virtual.Transport):
    Channel = Channel
    driver_type = driver_name = "folder"
    polling_interval = 0.2
    connection_errors = (*virtual.Transport.connection_errors, OSError)
