"""Keeping the hub's processes running until it is told to stop. They are forks, which share what it has loaded."""

import ctypes
import gc
import logging
import os
import runpy
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.context import ForkProcess

logger = logging.getLogger(__name__)

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_STOP_SECONDS = 20
_STEADY_SECONDS = 30
_LONGEST_PAUSE = 30
_PR_SET_PDEATHSIG, _PR_SET_NAME = 1, 15


@dataclass
class Child:
    name: str
    command: Sequence[str]  # as it would follow `python -m`
    closes: Sequence[socket.socket] = ()  # which are another child's
    may_end: bool = False  # by itself, and is then started again only if a signal killed it
    process: ForkProcess | None = None
    started_at: float = 0
    start_at: float = 0
    pause: float = 0

    def tend(self) -> None:
        """Start it if it is not running, waiting longer each time that it dies young."""
        now = time.monotonic()
        if self.process and not self.process.is_alive():
            if self.may_end and (self.process.exitcode or 0) >= 0:
                return
            steady = now - self.started_at > _STEADY_SECONDS
            self.pause = 0.5 if steady else min(max(0.5, self.pause * 2), _LONGEST_PAUSE)
            logger.error("The %s ended with status %s; starting it again.", self.name, self.process.exitcode)
            self.process, self.start_at = None, now + self.pause
        if self.process is None and now >= self.start_at:
            process = ForkProcess(target=self._run, args=[os.getpid()])
            # Or a signal that came at once would go to the child's copy of our handler, and be lost.
            signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
            try:
                process.start()
            finally:
                signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
            self.process, self.started_at = process, now

    def _run(self, supervisor: int) -> None:
        os.setsid()  # so that Ctrl-C reaches only the supervisor, and this is told to stop just once
        if sys.platform == "linux":
            prctl = ctypes.CDLL(None).prctl
            prctl(_PR_SET_NAME, self.name.encode())
            prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != supervisor:
            return
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
        for each in self.closes:
            each.close()
        sys.argv = list(self.command)
        runpy.run_module(self.command[0], run_name="__main__", alter_sys=True)


def supervise(children: Sequence[Child], on_start: Callable[[], None]) -> None:
    """Run the children until SIGINT, SIGTERM or SIGHUP. Close all connections first, or they would share them."""
    stop = threading.Event()
    for number in _STOP_SIGNALS:
        signal.signal(number, lambda *_: stop.set())
    # A child's collector would write to every object that it looks at, and so make a copy of each page.
    gc.freeze()
    try:
        for child in children:
            child.tend()
        on_start()
        while not stop.wait(0.2):
            for child in children:
                child.tend()
    finally:
        _stop([child.process for child in children if child.process])


def _stop(processes: Sequence[ForkProcess]) -> None:
    deadline = time.monotonic() + _STOP_SECONDS
    for process in processes:
        process.terminate()
    for process in processes:
        process.join(max(0, deadline - time.monotonic()))
        process.kill()  # if it is still there
        process.join()
