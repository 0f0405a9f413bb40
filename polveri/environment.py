"""What the settings take from the environment and from the data folder."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import dj_database_url

KEY_VARIABLE = "POLVERI_SECRET_KEY"
_SHORTEST_KEY = 50
_SHORTEST_TOKEN = 32


def production() -> bool:
    """Whether this installation serves the public, behind a proxy that ends TLS."""
    given = os.environ.get("POLVERI_PRODUCTION") or "0"
    if given not in ("0", "1"):
        raise SystemExit("POLVERI_PRODUCTION: expected 1 or 0")
    if given == "0":
        return False
    if not public_url().startswith("https://"):
        raise SystemExit("POLVERI_URL: production needs the public address, as https://HOST")
    if not os.environ.get(KEY_VARIABLE):
        raise SystemExit(f"{KEY_VARIABLE}: production needs one, as from `openssl rand -hex 32`")
    return True


def data_dir() -> Path:
    shared = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    folder = Path(os.environ.get("POLVERI_DATA_DIR") or shared / "polveri").expanduser().resolve()
    with _writing(folder):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SystemExit(f"POLVERI_DATA_DIR: cannot use {folder}: {error.strerror}") from None


def secret_key(folder: Path) -> str:
    """Given, or made at the first start: whole or not at all, even if two processes race."""
    if given := os.environ.get(KEY_VARIABLE):
        if len(given) < _SHORTEST_KEY:
            raise SystemExit(f"{KEY_VARIABLE}: expected at least {_SHORTEST_KEY} random characters")
        return given
    path = folder / "secret-key"
    if not path.exists():
        with (
            _writing(folder),
            tempfile.NamedTemporaryFile("w", dir=folder) as draft,
            suppress(FileExistsError),
        ):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def replace_secret_key(folder: Path, key: str) -> None:
    with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
        draft.write(key)
    Path(draft.name).replace(folder / "secret-key")


def database(folder: Path) -> dict[str, Any]:
    if not (url := os.environ.get("DATABASE_URL")):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "polveri.sqlite3",
            "CONN_MAX_AGE": None,
            # A writer takes its lock at the start and waits its turn, instead of failing midway.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    if urlsplit(url).scheme not in ("postgres", "postgresql"):
        raise SystemExit("DATABASE_URL: expected postgresql://USER:PASSWORD@HOST/NAME")
    # Each thread keeps its connection. psycopg's pool waits ever longer between the dead ones that
    # a restart of the database leaves in it, and so fails requests when the database is back.
    config = dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True)
    options = {"connect_timeout": 10, "keepalives_idle": 30, "tcp_user_timeout": 60_000}
    return dict(config) | {"OPTIONS": options | dict(config.get("OPTIONS") or {})}


def bucket() -> dict[str, Any] | None:
    """The storage, if it is S3. Given no keys, boto3 would search the network for some."""
    if not (given := os.environ.get("POLVERI_S3_URL")):
        return None
    url = urlsplit(given)
    name, _, prefix = url.path.strip("/").partition("/")
    if url.scheme not in ("http", "https") or not url.hostname or url.username or not name:
        raise SystemExit("POLVERI_S3_URL: expected https://HOST/BUCKET, or with a /PREFIX")
    for variable in ("POLVERI_S3_ACCESS_KEY", "POLVERI_S3_SECRET_KEY"):
        if not os.environ.get(variable):
            raise SystemExit(f"{variable}: needed with POLVERI_S3_URL")
    options = {
        "endpoint_url": f"{url.scheme}://{url.netloc}",
        "bucket_name": name,
        "location": prefix,
        "access_key": os.environ["POLVERI_S3_ACCESS_KEY"],
        "secret_key": os.environ["POLVERI_S3_SECRET_KEY"],
        "region_name": os.environ.get("POLVERI_S3_REGION") or "us-east-1",
    }
    return {"BACKEND": "polveri.operations.bucket.BucketStorage", "OPTIONS": options}


def metrics_token() -> str:
    token = os.environ.get("POLVERI_METRICS_TOKEN", "")
    if token and len(token) < _SHORTEST_TOKEN:
        raise SystemExit(f"POLVERI_METRICS_TOKEN: expected at least {_SHORTEST_TOKEN} characters")
    return token


def web_threads() -> int:
    """Those of one web process, which gunicorn does not tell the application."""
    given = os.environ.get("POLVERI_WEB_THREADS") or "3"
    if not given.isdecimal() or not int(given):
        raise SystemExit("POLVERI_WEB_THREADS: expected the number in gunicorn's --threads")
    return int(given)


def job_limit(name: str, default: int, least: int) -> int:
    given = os.environ.get(name) or str(default)
    if not (given.isdecimal() and int(given) >= least):
        raise SystemExit(f"{name}: expected a whole number, at least {least}")
    return int(given)


def broker(folder: Path) -> dict[str, Any]:
    """Celery's settings for its broker: Redis, or else files in the data folder."""
    if url := os.environ.get("REDIS_URL"):
        return {"CELERY_BROKER_URL": url}
    queue = folder / "queue"
    with _writing(folder):
        queue.mkdir(exist_ok=True)
    return {
        "CELERY_BROKER_HOST": "localhost",
        "CELERY_BROKER_TRANSPORT": "polveri.jobs.broker:Transport",
        "CELERY_BROKER_TRANSPORT_OPTIONS": {
            "data_folder_in": str(queue),
            "data_folder_out": str(queue),
            "control_folder": str(folder / "queue-control"),
            "polling_interval": 0.1,
        },
    }


def mail(production: bool) -> dict[str, Any]:
    """Django's mail settings. With no server, messages are printed where the product runs."""
    url = urlsplit(os.environ.get("POLVERI_SMTP_URL", ""))
    if not url.hostname and production:
        return {"EMAIL_BACKEND": "polveri.operations.mail.NoServer"}
    if not url.hostname:
        return {"EMAIL_BACKEND": "django.core.mail.backends.console.EmailBackend"}
    secure = url.scheme == "smtps"
    return {
        "EMAIL_HOST": url.hostname,
        "EMAIL_PORT": url.port or (465 if secure else 587),
        "EMAIL_HOST_USER": unquote(url.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(url.password or ""),
        "EMAIL_USE_SSL": secure,
        "EMAIL_USE_TLS": not secure and bool(url.password),
        "EMAIL_TIMEOUT": 15,
    }


def public_url() -> str:
    """The address in mail and in QR codes. Unless it is set, `start` sets it to its own."""
    url = urlsplit(os.environ.get("POLVERI_URL") or "http://127.0.0.1:8000")
    if url.scheme not in ("http", "https") or not url.hostname or url.path.strip("/"):
        raise SystemExit("POLVERI_URL: expected https://HOST, with no path")
    return f"{url.scheme}://{url.netloc}"


def trust_anchors() -> list[Path]:
    names = filter(None, os.environ.get("POLVERI_TRUST_ANCHORS", "").split(os.pathsep))
    paths = [Path(name).expanduser().resolve() for name in names]
    if missing := [path for path in paths if not path.exists()]:
        raise SystemExit(f"POLVERI_TRUST_ANCHORS: {missing[0]} does not exist")
    return paths
