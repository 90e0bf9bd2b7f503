"""The rate limit: so many requests for each token in each fixed window, counted outside the database."""

import fcntl
import logging
import os
import struct
import time
from functools import cache

import redis
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from accounts.models import Token

WINDOW_SECONDS = 600

_RECORD = struct.Struct("<QQ")  # the window, and its count
_REDIS_PATIENCE = 0.25
_REDIS_PAUSE = 30

log = logging.getLogger(__name__)


class TokenThrottle(BaseThrottle):
    def allow_request(self, request: Request, view: object) -> bool:
        if not settings.API_RATE_LIMIT or not isinstance(request.auth, Token):
            return True
        window, elapsed = divmod(int(time.time()), WINDOW_SECONDS)
        self._wait = WINDOW_SECONDS - elapsed
        return bool(count_request(request.auth.pk.hex, window) <= settings.API_RATE_LIMIT)

    def wait(self) -> int:
        return self._wait


def count_request(key: str, window: int) -> int:
    """How many there have been, with this one. A counter that fails must not keep keys from a cinema."""
    if settings.API_RATE_REDIS_URL and (count := _redis(settings.API_RATE_REDIS_URL).count(key, window)):
        return count
    try:
        return _count_in_file(key, window)
    except OSError as fault:
        _warn_once(f"Requests are not limited, since {settings.API_RATE_FOLDER} fails: {fault.strerror}")
        return 0


def _count_in_file(key: str, window: int) -> int:
    path, flags = settings.API_RATE_FOLDER / key, os.O_RDWR | os.O_CREAT
    try:
        file = os.open(path, flags, 0o600)
    except FileNotFoundError:
        settings.API_RATE_FOLDER.mkdir(mode=0o700, exist_ok=True)
        file = os.open(path, flags, 0o600)
    try:
        fcntl.flock(file, fcntl.LOCK_EX)
        stored, count = _RECORD.unpack(os.pread(file, _RECORD.size, 0).ljust(_RECORD.size, b"\0"))
        count = count + 1 if stored == window else 1
        os.pwrite(file, _RECORD.pack(window, count), 0)
        return int(count)
    finally:
        os.close(file)


class _RedisCounter:
    """Shared by all machines. After a failure it rests, so that requests do not each wait for it."""

    def __init__(self, url: str) -> None:
        self._client = redis.Redis.from_url(
            url,
            socket_timeout=_REDIS_PATIENCE,
            socket_connect_timeout=_REDIS_PATIENCE,
            retry=Retry(NoBackoff(), 0),
        )
        self._resting_until = 0.0

    def count(self, key: str, window: int) -> int | None:
        if time.monotonic() < self._resting_until:
            return None
        name = f"{settings.REDIS_PREFIX}rate:{key}:{window}"
        try:
            with self._client.pipeline() as steps:
                steps.incr(name)
                steps.expire(name, WINDOW_SECONDS)
                return int(steps.execute()[0])
        except redis.RedisError as fault:
            log.warning("Requests are counted on this machine alone, since Redis fails: %s", fault)
            self._resting_until = time.monotonic() + _REDIS_PAUSE
            return None


_redis = cache(_RedisCounter)


@cache
def _warn_once(message: str) -> None:
    log.warning(message)
