"""The agent at work: ask the hub, read what is due, and report. Threads read; only the caller's writes and calls."""

import json
import logging
import threading
import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from devices.agent.clock import HubClock
from devices.agent.files import write_json
from devices.agent.hub import Hub, HubFailed, LockedOut, Rejected
from devices.agent.messages import Order, Orders, Report
from devices.agent.reader import carry_out
from devices.agent.site import Site, place_of
from devices.agent.spool import Spool
from devices.omb.tls import Context

CALL_SECONDS = 3
_RETRY_SECONDS = 10
_THREADS = 16

log = logging.getLogger(__name__)


class Runner:
    def __init__(self, folder: Path, context: Context) -> None:
        self._folder, self._context = folder, context
        self._site = Site.load(folder)
        self._hub = Hub(self._site.hub, self._site.credential)
        self._orders = _stored_orders(folder / "orders.json")
        self.spool = Spool(folder / "spool")
        self.spool.last_number = max(self.spool.last_number, self._orders.last_report)
        self._clock = HubClock(max(self._orders.time, self.spool.last_time))
        self._threads = ThreadPoolExecutor(_THREADS, "read")
        self._under_way: dict[Future[Report], Order] = {}
        self._begun: dict[Order, float] = {}  # when each was last carried out, by time.monotonic

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._hub.close()

    def once(self) -> Iterator[tuple[Order, Report]]:
        """Read each device, and report. Raises HubFailed only after that, with the readings in the spool."""
        try:
            self._ask()
        except LockedOut:
            raise
        except HubFailed as fault:
            log.warning("%s Reading the devices last known.", fault)
        self._begin_due()
        while self._under_way:
            yield from self._collect(None)
        self._ask()
        self._deliver()

    def run(self, stop: threading.Event) -> None:
        """Until stopped, or locked out. Through an outage it goes on by the orders last had."""
        next_call, trouble = 0.0, ""
        while not stop.is_set():
            if time.monotonic() >= next_call or (self.spool and not trouble):
                trouble = self._call(trouble)
                next_call = time.monotonic() + (_RETRY_SECONDS if trouble else CALL_SECONDS)
            self._begin_due()
            if not self._under_way:
                stop.wait(0.5)
            for order, report in self._collect(0.5):
                if report.error:
                    log.warning("%s: %s", place_of(order.protocol, order.host, order.port), report.error)

    def _call(self, trouble: str) -> str:
        """What is wrong now, if anything. Only changes are logged."""
        self._follow_site()
        try:
            self._ask()
            self._deliver()
        except LockedOut:
            raise
        except HubFailed as fault:
            if str(fault) != trouble:
                log.warning("%s Readings are kept until it answers.", fault)
            return str(fault)
        if trouble:
            log.info("The hub answers again.")
        return ""

    def _follow_site(self) -> None:
        """A new login or network counts without a restart, and is tried at once."""
        if (site := Site.load(self._folder)) != self._site:
            self._site, self._begun = site, {}

    def _ask(self) -> None:
        orders = self._hub.orders()
        self._clock.set(orders.time)
        if orders.devices != self._orders.devices:
            log.info("Devices to read: %d.", len(orders.devices))
        # The number goes on from here after a restart. The time need only be roughly right.
        if replace(self._orders, time=orders.time) != orders or abs(orders.time - self._orders.time) > 3600:
            self._keep(orders)
        self.spool.keep_only({order.device for order in orders.devices})
        if orders.last_report > self.spool.last_number:  # as after this machine was restored from a copy
            self.spool.last_number, self._begun = orders.last_report, {}

    def _deliver(self) -> None:
        while report := self.spool.oldest():
            try:
                self._hub.send(report)
            except Rejected as fault:
                log.error("A report on the device %s is dropped. %s", report.device, fault)
            # Noted before the file goes, or a restart in an outage would use its number again.
            self._keep(
                replace(
                    self._orders,
                    time=self._clock.now(),
                    last_report=max(report.number, self._orders.last_report),
                )
            )
            self.spool.remove(report.number)

    def _keep(self, orders: Orders) -> None:
        write_json(self._folder / "orders.json", asdict(orders))
        self._orders = orders

    def _begin_due(self) -> None:
        now, busy = time.monotonic(), {order.device for order in self._under_way.values()}
        self._begun = {order: self._begun[order] for order in self._orders.devices if order in self._begun}
        for order in self._orders.devices:
            is_due = order not in self._begun or now - self._begun[order] >= 60 * order.interval_minutes
            if is_due and order.device not in busy:
                self._begun[order] = now
                work = self._threads.submit(carry_out, order, self._site, self._context, self._clock)
                self._under_way[work] = order

    def _collect(self, seconds: float | None) -> Iterator[tuple[Order, Report]]:
        for work in wait(self._under_way, seconds, FIRST_COMPLETED).done:
            self.spool.add(work.result())
            yield self._under_way.pop(work), work.result()


def _stored_orders(path: Path) -> Orders:
    """With none, nothing is read until the hub has answered."""
    with suppress(FileNotFoundError, ValueError):
        return Orders.from_json(json.loads(path.read_bytes()))
    return Orders(0, 0, ())
