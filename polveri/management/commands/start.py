import os
import socket
from contextlib import suppress
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import DatabaseError, connection

from polveri import server
from polveri.accounts.setup import first_admin_token
from polveri.operations import health


class Command(BaseCommand):
    help = "Migrate, load the shipped editions, and serve on loopback with a worker."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with self.listen() as listener:
            token = self.prepare()
            address = f"http://{server.HOST}:{listener.getsockname()[1]}/"
            os.environ["POLVERI_URL"] = os.environ.get("POLVERI_URL") or address
            os.environ["POLVERI_WEB_THREADS"] = str(server.THREADS)
            if not server.serve(listener, partial(self.announce, address, token)):
                raise CommandError("The web server stopped: see the messages above.")

    def listen(self) -> socket.socket:
        port = os.environ.get("PORT") or "8000"
        try:
            return socket.create_server((server.HOST, int(port)))
        except (ValueError, OverflowError):
            raise CommandError(f"PORT must be a number up to 65535, not {port!r}.") from None
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise CommandError(f"Cannot use port {port}: {reason}. Set PORT to another.") from None

    def prepare(self) -> str | None:
        try:
            # The editions are loaded when a migration ends, even one with nothing to do.
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
            return first_admin_token()
        except DatabaseError as error:
            text = f"Cannot use the database: {error}"
            with suppress(DatabaseError):
                if health.is_migrated():  # People can still read, as on a full disk.
                    self.stderr.write(text)
                    return None
            raise CommandError("\n".join([text, *health.in_lines(health.troubles())])) from None
        finally:
            connection.close()

    def announce(self, address: str, token: str | None, said: str) -> None:
        lines = [f"Polveri is ready at {address}", f"Its data are in {settings.DATA_DIR}"]
        if said != "ok":
            lines.append(f"Something is wrong. {address}healthz says:")
            lines += [f"  {line}" for line in said.splitlines()]
        if token:
            lines.append(f"Create the first admin, once, at {address}setup/{token}/")
        self.stdout.write("\n".join([*lines, "Ctrl-C stops it."]))
        self.stdout.flush()
