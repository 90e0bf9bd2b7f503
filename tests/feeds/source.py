"""Another system's feed, on loopback."""

import hashlib
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from django.utils import timezone

from feeds.models import Mirror, Subscription
from feeds.subscriptions.managing import save_subscription
from feeds.subscriptions.runs import run_if_due
from flm_export.formats.site_list import Site, write_site_list
from tests import factories
from tests.feeds.support import identifier, record


class Source:
    def __init__(self, host="127.0.0.1", tls=None):
        self.sites, self.flms, self.requests = {}, {}, []
        self.answers = {}  # by path: (status, headers, body), or a function of the handler
        self._clock = datetime(2026, 1, 1, tzinfo=UTC)
        self._server = ThreadingHTTPServer((host, 0), _Handler)
        self._server.source, self._server.handle_error = self, lambda *args: None
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.url = f"https://localhost:{self.port}/" if tls else f"http://{host}:{self.port}/"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01]).start()
        return self

    def __exit__(self, *fault):
        self._server.shutdown()
        self._server.server_close()

    def put(self, key, blocks="a", href=None, **fields):
        self._clock += timedelta(seconds=1)
        self.sites[key] = Site(identifier(key), self._clock, href or key)
        self.flms[f"/{key}"] = factories.flm(record(key, blocks, **fields))

    def site_list(self):
        return b"".join(write_site_list(self.url, self._clock, [self.sites.values()]))

    def paths(self):
        """Those asked for since the last call."""
        asked, self.requests = [path for path, _ in self.requests], []
        return sorted(asked)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        source = self.server.source
        source.requests.append((self.path, self.headers))
        answer = source.answers.get(self.path)
        if callable(answer):
            answer = answer(self)
        status, headers, body = answer or self._usual(source)
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def _usual(self, source):
        if self.path.partition("?")[0] != "/":
            return (200, {}, source.flms[self.path]) if self.path in source.flms else (410, {}, b"")
        body = source.site_list()
        etag = f'"{hashlib.sha256(body).hexdigest()}"'
        return (304, {}, b"") if self.headers["If-None-Match"] == etag else (200, {"ETag": etag}, body)

    def log_message(self, *args):
        pass


def subscribe(organisation, url, credentials=None):
    organisation.feed_networks = "127.0.0.1/32"
    organisation.save()
    subscription = Subscription(organisation=organisation, name="Upstream", url=url)
    save_subscription(subscription, factories.TESTS, credentials)
    return subscription


def pass_time(**span):
    """As if so much time had gone by."""
    gone = timedelta(**span)
    for row in Subscription.objects.all():
        times = {name: getattr(row, name) - gone for name in ("list_due_at", "paused_until", "claimed_until")}
        Subscription.objects.filter(pk=row.pk).update(**times)
    for mirror in Mirror.objects.filter(fetch_at__gt=timezone.now()):
        Mirror.objects.filter(pk=mirror.pk).update(fetch_at=mirror.fetch_at - gone)


def next_run(subscription):
    pass_time(days=1)
    return run_if_due(subscription.pk)
