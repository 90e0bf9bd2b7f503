"""A program that takes webhooks, on loopback, and checks them with another author's library."""

import threading
from collections import deque
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import standardwebhooks
from django.db.models import F

from feeds.models import Delivery, Webhook
from feeds.tasks.webhooks import tell_webhooks
from tests import factories


class Receiver:
    def __init__(self, tls=None):
        self.requests = []  # (headers, body)
        self.answers = deque()  # statuses, (status, headers), or functions that give one; then 204
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.receiver, self._server.handle_error = self, lambda *args: None
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}/hook"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01]).start()
        return self

    def __exit__(self, *fault):
        self._server.shutdown()
        self._server.server_close()

    def subscribe(self, organisation, *events):
        organisation.feed_networks = "127.0.0.1/32"
        organisation.save()
        self.api = factories.api_client(organisation, write=True)
        response = self.api.post("/api/v1/webhooks/", {"url": self.url, "events": events}, format="json")
        assert response.status_code == 201, response.content
        self.secret, self.path = response.json()["secret"], f"/api/v1/webhooks/{response.json()['id']}/"
        return self

    def taken(self):
        """The verified bodies that have come since the last call."""
        requests, self.requests = self.requests, []
        return [standardwebhooks.Webhook(self.secret).verify(body, headers) for headers, body in requests]

    def news(self):
        """After a worker's turn, each event's type and data."""
        tell_webhooks()
        return [(event["type"], event["data"]) for event in self.taken()]

    def log(self, **query):
        return self.api.get(f"{self.path}deliveries/", query).json()["results"]

    def shown(self):
        return self.api.get(self.path).json()

    def change(self, **fields):
        response = self.api.patch(self.path, fields, format="json")
        assert response.status_code == 200, response.content
        return response.json()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        receiver.requests.append((dict(self.headers), self.rfile.read(int(self.headers["Content-Length"]))))
        answer = receiver.answers.popleft() if receiver.answers else 204
        answer = answer() if callable(answer) else answer
        status, headers = answer if isinstance(answer, tuple) else (answer, {})
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *args):
        pass


def pass_time(**span):
    """As if so much time had gone by, for all that waits."""
    gone = timedelta(**span)
    for model, names in (
        (Webhook, ("paused_until", "claimed_until", "failing_since", "former_secret_until")),
        (Delivery, ("due_at", "created_at")),
    ):
        model.objects.update(**{name: F(name) - gone for name in names})
