"""One user sends twelve costly requests at once, while another opens a page and `/healthz`."""

import json
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from secrets import token_hex
from tempfile import TemporaryDirectory

import requests

from benchmarks.dossiers import long_road
from benchmarks.measuring import Measure, report
from benchmarks.pages import server

_AT_ONCE = 12


def _signed_up(address: str, email: str) -> requests.Session:
    session, password = requests.Session(), token_hex(12)
    session.trust_env = False
    session.get(f"{address}accounts/signup/")
    _post(
        session, f"{address}accounts/signup/", email=email, password1=password, password2=password
    )
    return session


def _post(session: requests.Session, url: str, **data: str) -> requests.Response:
    return session.post(url, data | {"csrfmiddlewaretoken": str(session.cookies["csrftoken"])})


def _crowded(
    what: str, costly: Callable[[], requests.Response], other: requests.Session, urls: list[str]
) -> Iterator[Measure]:
    """The other user asks for each address in turn, until all twelve are answered."""
    slowest = dict.fromkeys(urls, 0.0)
    with ThreadPoolExecutor(_AT_ONCE) as senders:
        sent = [senders.submit(costly) for _ in range(_AT_ONCE)]
        while not all(each.done() for each in sent):
            for url in urls:
                began = time.perf_counter()
                other.get(url).raise_for_status()
                slowest[url] = max(slowest[url], time.perf_counter() - began)
    statuses = [each.result().status_code for each in sent]
    assert 200 in statuses and set(statuses) <= {200, 429}, statuses
    note = f"{statuses.count(429)} refused"
    for name, url in zip(("another's page", "/healthz"), urls, strict=True):
        yield Measure(f"{_AT_ONCE} {what}: {name}", slowest[url], 2, "s", note)


def measures() -> Iterator[Measure]:
    with TemporaryDirectory() as folder, server(folder) as (address, _):
        heavy, other = (_signed_up(address, f"{name}@example.org") for name in ("heavy", "other"))
        urls = [_post(other, f"{address}dossiers/example/").url, f"{address}healthz"]
        page = _post(heavy, f"{address}accounts/tokens/", name="bench", days="7", right="write")
        secret = re.findall(r"polveri_[0-9a-f]{64}", page.text)[0]
        headers = {"Authorization": f"Bearer {secret}"}
        send = partial(heavy.post, data=json.dumps(long_road()), headers=headers)
        yield from _crowded("assessments", partial(send, f"{address}api/v1/assess"), other, urls)
        step = f"{send(f'{address}api/v1/dossiers').json()['page']}steps/11/"
        yield from _crowded("pages of the road", partial(heavy.get, step), other, urls)


if __name__ == "__main__":
    report(measures())
