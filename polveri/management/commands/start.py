import os
import socket
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connection

from polveri import server
from polveri.accounts.setup import first_admin_token


class Command(BaseCommand):
    help = "Migrate, load the shipped editions, and serve on loopback with a worker."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with self.listen() as listener:
            token = self.prepare()
            address = f"http://{server.HOST}:{listener.getsockname()[1]}/"
            os.environ["POLVERI_URL"] = os.environ.get("POLVERI_URL") or address
            os.environ["POLVERI_WEB_THREADS"] = str(server.THREADS)
            if not server.serve(listener, lambda: self.announce(address, token)):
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
        except OperationalError as error:
            raise CommandError(f"Cannot use the database: {error}") from None
        finally:
            connection.close()

    def announce(self, address: str, token: str | None) -> None:
        lines = [f"Polveri is ready at {address}", f"Its data are in {settings.DATA_DIR}"]
        if token:
            lines.append(f"Create the first admin, once, at {address}setup/{token}/")
        self.stdout.write("\n".join([*lines, "Ctrl-C stops it."]))
        self.stdout.flush()
