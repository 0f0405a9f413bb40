"""Counting a request against one of the `RATE_LIMITS` of the settings."""

import math
import re
from datetime import timedelta
from ipaddress import IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from django.conf import settings
from django.db.models import F, Q
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from polveri import clock
from polveri.throttling.models import Window

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_WITH_PORT = re.compile(r"([\d.]+):\d+|\[(.+)\](?::\d+)?")  # As some proxies write it.
_SUBSCRIBER_BITS = 64  # One IPv6 line holds every address under this prefix.


def seconds_to_wait(limit: str, who: object) -> int:
    """Count one request and give 0, or give the wait if `who` has used the limit up.

    Each step is one statement, so two processes can never both take the last place.
    """
    allowed, seconds = settings.RATE_LIMITS[limit]
    key, lasts = _key(limit, who), timedelta(seconds=seconds)
    while True:
        is_open, now = clock.unexpired("ends_at", lasts), timezone.now()
        if Window.objects.filter(is_open, key=key, used__lt=allowed).update(used=F("used") + 1):
            return 0
        Window.objects.filter(Q(ends_at__lte=now) | (Q(key=key) & ~is_open)).delete()
        fresh = {"ends_at": now + lasts}
        window, is_first = Window.objects.get_or_create(key=key, defaults=fresh)
        if is_first:
            return 0
        if window.used >= allowed:
            return max(1, math.ceil((window.ends_at - now).total_seconds()))


def give_back(limit: str, who: object) -> None:
    Window.objects.filter(key=_key(limit, who), used__gt=0).update(used=F("used") - 1)


def forget(limit: str, who: object) -> None:
    Window.objects.filter(key=_key(limit, who)).delete()


def _key(limit: str, who: object) -> str:
    return salted_hmac("throttling", f"{limit} {who}", algorithm="sha256").hexdigest()


def visitor_of(request: HttpRequest) -> str:
    """The network address. Behind a proxy it is the one that the proxy added, which comes last."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    is_public = urlsplit(settings.PUBLIC_URL).hostname not in _LOOPBACK
    is_proxied = settings.PRODUCTION or (is_public and peer in _LOOPBACK)
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
    if with_port := _WITH_PORT.fullmatch(forwarded):
        forwarded = with_port[1] or with_port[2]
    try:
        address = ip_address(forwarded if is_proxied and forwarded else peer)
    except ValueError:
        return peer
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((address, _SUBSCRIBER_BITS), strict=False))
    return str(address)
