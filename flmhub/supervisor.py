"""Keeping the hub's processes running until it is told to stop."""

import ctypes
import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

logger = logging.getLogger(__name__)

_STOP_SECONDS = 20
_STEADY_SECONDS = 30
_LONGEST_PAUSE = 30
_PR_SET_PDEATHSIG = 1


@dataclass
class Child:
    name: str
    command: Sequence[str]
    pass_fds: Sequence[int] = ()
    process: "subprocess.Popen[bytes] | None" = None
    started_at: float = 0
    start_at: float = 0
    pause: float = 0

    def tend(self) -> None:
        """Start it if it is not running, waiting longer each time that it dies young."""
        now = time.monotonic()
        if self.process and self.process.poll() is not None:
            steady = now - self.started_at > _STEADY_SECONDS
            self.pause = 0.5 if steady else min(max(0.5, self.pause * 2), _LONGEST_PAUSE)
            logger.error(
                "The %s ended with status %s; starting it again.", self.name, self.process.returncode
            )
            self.process, self.start_at = None, now + self.pause
        if self.process is None and now >= self.start_at:
            # In a session of its own, so that Ctrl-C reaches only us and it is told to stop just once.
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                pass_fds=self.pass_fds,
                start_new_session=True,
                preexec_fn=_dying_with_us(),
            )
            self.started_at = now


def supervise(children: Sequence[Child], on_start: Callable[[], None]) -> None:
    """Run the children until SIGINT, SIGTERM or SIGHUP."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    try:
        for child in children:
            child.tend()
        on_start()
        while not stop.wait(0.2):
            for child in children:
                child.tend()
    finally:
        _stop([child.process for child in children if child.process])


def _dying_with_us() -> Callable[[], None] | None:
    """What a new child runs so that Linux kills it when we end, even by SIGKILL."""
    if sys.platform != "linux":
        return None
    prctl, parent = ctypes.CDLL(None).prctl, os.getpid()

    def ask() -> None:
        prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)

    return ask


def _stop(processes: Sequence["subprocess.Popen[bytes]"]) -> None:
    deadline = time.monotonic() + _STOP_SECONDS
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(max(0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
