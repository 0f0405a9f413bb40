"""Sends requests at random moments that are drawn beforehand, whatever the server's pace.

Each moment goes to someone who is not waiting for an answer. A request's time runs from its moment,
so a slow server, or a slow generator, cannot hide a delay by sending less.
"""

import asyncio
import time
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

import aiohttp

from benchmarks.load.people import Person
from benchmarks.load.visits import Answer, Ask

_TIMEOUT = aiohttp.ClientTimeout(total=30)


class Sample(NamedTuple):
    kind: str
    moment: float
    seconds: float
    error: str


class Browser:
    def __init__(self, person: Person, address: str) -> None:
        self.person, self.address, self.cookies = person, address, dict(person.cookies)
        self.start()

    def start(self) -> None:
        self.script = self.person.task()
        try:
            self.ask = next(self.script)
        except StopIteration:
            self.start()

    def read(self, answer: Answer) -> None:
        try:
            self.ask = self.script.send(answer)
        except StopIteration:
            self.start()

    async def fetch(self, session: aiohttp.ClientSession, ask: Ask) -> Answer:
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        headers = {"Cookie": cookies, "X-Forwarded-For": self.address}
        headers |= {"HX-Request": "true"} if ask.is_partial else {}
        method = "GET" if ask.fields is None else "POST"
        async with session.request(
            method, ask.path, data=ask.fields, headers=headers, allow_redirects=False
        ) as response:
            body = await response.read()
        self.cookies |= {name: each.coded_value for name, each in response.cookies.items()}
        if response.status != ask.status or ask.mark not in body:
            raise ValueError(f"status {response.status}, expected {ask.status} with {ask.mark!r}")
        return Answer(body, response.headers.get("Location", ""))


def moments(rate: float, lengths: Iterable[float], random: Random) -> Iterator[float]:
    """Poisson arrivals, with exactly `rate` a second in each stretch of time."""
    start = 0.0
    for length in lengths:
        yield from sorted(start + random.uniform(0, length) for _ in range(round(rate * length)))
        start += length


async def play(
    port: int, headers: dict[str, str], people: list[Person], schedule: Iterable[float]
) -> list[Sample]:
    random, samples = Random(1), list[Sample]()  # noqa: S311
    idle = [Browser(each, f"192.0.2.{n + 1}") for n, each in enumerate(people)]
    free = asyncio.Semaphore(len(idle))

    async def turn(moment: float) -> None:
        async with free:
            browser = idle.pop(random.randrange(len(idle)))
            ask, error, ended = browser.ask, "", None
            try:
                answer = await browser.fetch(session, ask)
                ended = time.perf_counter()
                browser.read(answer)
            except Exception as failure:  # Also a page that lacks what the script looks for.
                error = f"{ask.kind} {ask.path}: {failure!r}"
                browser.start()
            seconds = (ended or time.perf_counter()) - began - moment
            samples.append(Sample(ask.kind, moment, seconds, error))
            idle.append(browser)

    # A proxy such as nginx opens a connection for each request, unless it is told otherwise.
    async with (
        aiohttp.ClientSession(
            f"http://127.0.0.1:{port}",
            headers=headers,
            timeout=_TIMEOUT,
            cookie_jar=aiohttp.DummyCookieJar(),
            connector=aiohttp.TCPConnector(limit=0, force_close=True),
        ) as session,
        asyncio.TaskGroup() as turns,
    ):
        began = time.perf_counter()
        for moment in schedule:
            await asyncio.sleep(began + moment - time.perf_counter())
            turns.create_task(turn(moment))
    return samples
