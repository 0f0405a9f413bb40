"""Servers on loopback that fail when a test tells them to."""

import email
import email.policy
import select
import socket
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, StreamRequestHandler, ThreadingTCPServer
from urllib.parse import urlsplit


class _Server(ThreadingTCPServer):
    daemon_threads, request_queue_size = True, 64

    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.port = self.server_address[1]
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class MailServer(_Server):
    """`refusals` has its answers to the next recipients. None is to hang up."""

    def __init__(self):
        self.received, self.refusals = [], []
        super().__init__(_Conversation)
        self.url = f"smtp://127.0.0.1:{self.port}"

    def count(self, text):
        return sum(text in f"{mail['To']} {mail.get_content()}" for mail in self.received)


class _Conversation(StreamRequestHandler):
    def handle(self):
        self.say("220 ready")
        for line in self.rfile:
            verb, answer = line[:4].upper(), "250 ok"
            if verb == b"RCPT" and self.server.refusals:
                if not (answer := self.server.refusals.pop(0)):
                    return
            elif verb == b"DATA":
                self.say("354 go on")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                mail = email.message_from_bytes(text, policy=email.policy.default)
                self.server.received.append(mail)
            self.say(answer)

    def say(self, line):
        self.wfile.write(f"{line}\r\n".encode())


class Relay(_Server):
    """Stands before PostgreSQL, reads the statements, and cuts a connection at a chosen one."""

    def __init__(self, database_url):
        url = urlsplit(database_url)
        self.upstream, self.links, self.traps = (url.hostname, url.port or 5432), set(), []
        self.is_down = False
        super().__init__(_Link)
        user = url.netloc.rpartition("@")[0]
        self.url = f"postgresql://{user}@127.0.0.1:{self.port}{url.path}?sslmode=disable"

    def cut_at(self, *statements, carried_out=False):
        """At the last of these, on a connection that has sent them all. The event says it was."""
        trap = threading.Event()
        trap.statements, trap.carried_out = [each.encode() for each in statements], carried_out
        trap.met = {}
        self.traps.append(trap)
        return trap

    def cut_all(self):
        for link in list(self.links):
            with suppress(OSError):
                link.shutdown(socket.SHUT_RDWR)

    def sprung_by(self, link, sent):
        for trap in self.traps:
            met = trap.met.get(link, 0)
            if not trap.is_set() and trap.statements[met] in sent:
                trap.met[link] = met + 1
                if met + 1 == len(trap.statements):
                    trap.set()
                    return trap
        return None


class _Link(BaseRequestHandler):
    def handle(self):
        relay, client = self.server, self.request
        if relay.is_down:
            return
        relay.links.add(client)
        with suppress(OSError), socket.create_connection(relay.upstream) as database:
            for end in (client, database):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while True:
                source = select.select([client, database], [], [])[0][0]
                if not (data := source.recv(1 << 16)):
                    break
                if source is client and (trap := relay.sprung_by(client, data)):
                    if trap.carried_out:
                        database.sendall(data)
                        database.recv(1 << 16)  # The answer, which the client never gets.
                    break
                (database if source is client else client).sendall(data)
        relay.links.discard(client)
