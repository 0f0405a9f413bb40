"""The gateway, as the environment gives it."""

import os
from dataclasses import dataclass, field
from urllib.parse import urlsplit

_NEEDED = ("POLVERI_OIDC_ISSUER", "POLVERI_OIDC_CLIENT_ID", "POLVERI_OIDC_CLIENT_SECRET")


@dataclass(frozen=True)
class Gateway:
    """`levels` are the accepted values of the `acr` claim. With none, any is accepted."""

    issuer: str
    client_id: str
    secret: str = field(repr=False)
    levels: tuple[str, ...] = ()


def is_protected(url: str) -> bool:
    parts = urlsplit(url)
    is_local = parts.scheme == "http" and parts.hostname in ("127.0.0.1", "localhost", "::1")
    return is_local or (parts.scheme == "https" and bool(parts.hostname))


def gateway() -> Gateway | None:
    issuer, client_id, secret = given = [os.environ.get(name, "") for name in _NEEDED]
    if not any(given):
        return None
    if not all(given):
        raise SystemExit(f"{_NEEDED[given.index('')]}: the gateway needs this too")
    if not is_protected(issuer):
        raise SystemExit(f"{_NEEDED[0]}: expected an https:// address")
    return Gateway(issuer, client_id, secret, tuple(os.environ.get("POLVERI_OIDC_ACR", "").split()))
