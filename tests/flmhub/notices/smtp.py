"""A mail server on loopback."""

import email
import email.policy
import socketserver
import threading
from contextlib import contextmanager

URL = "https://flm.example.com"


class _Session(socketserver.StreamRequestHandler):
    def handle(self):
        server = self.server
        server.connections += 1
        if server.is_down:
            return self.reply("421 Come back later")
        self.reply("220 Ready")
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"QUIT":
                return self.reply("221 Bye")
            if verb == b"DATA":
                self.reply("354 Go on")
                lines = (each.removeprefix(b".") for each in iter(self.rfile.readline, b".\r\n"))
                text = b"".join(lines).replace(b"\r\n", b"\n")
                server.received.append(email.message_from_bytes(text, policy=email.policy.default))
                server.on_mail()
            refused = verb == b"RCPT" and any(address.encode() in line for address in server.unknown)
            self.reply("550 No such user" if refused else "250 OK")
        return None

    def reply(self, text):
        self.wfile.write(f"{text}\r\n".encode())


class MailServer(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Session)
        self.port = self.server_address[1]
        self.received, self.unknown = [], []
        self.is_down, self.connections = False, 0
        self.on_mail = lambda: None

    def take(self):
        """The mail that has come since the last call."""
        mails, self.received = self.received, []
        return mails


@contextmanager
def serving_mail(settings):
    with MailServer() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.SENDS_EMAIL, settings.PUBLIC_URL = True, URL
        try:
            yield server
        finally:
            server.shutdown()
