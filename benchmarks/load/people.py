"""Who is signed in during the run, and the drafts that they work on."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from django.test import Client

from benchmarks.load.visits import Applicant, Officer, Script
from benchmarks.quarries import quarry

if TYPE_CHECKING:
    from polveri.accounts.models import User

APPLICANTS, OFFICERS = 72, 20
PRINTERS = 8  # They ask for one report after another, so the worker is never idle.


class Person(NamedTuple):
    cookies: dict[str, str]
    task: Callable[[], Script[None]]


def _signed_in(user: "User") -> dict[str, str]:
    from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret

    if user.needs_factor:
        TOTP.activate(user, generate_totp_secret())
    client = Client()
    client.force_login(user)
    return {name: each.value for name, each in client.cookies.items()}


def draft_of(user: "User", document: dict[str, Any]) -> str:
    from assessments.drafts.dossiers import create_dossier
    from assessments.services.sources.base import SOURCE_STEPS

    dossier, _ = create_dossier(user, document | {"skipped_steps": list(SOURCE_STEPS)})
    return f"/dossiers/{dossier.pk}/"


def with_flows(document: dict[str, Any]) -> dict[str, Any]:
    """The material runs through each crusher, screen and conveyor of a quarry."""
    flows = []
    for first, source in enumerate(sources := document["sources"]):
        if source.get("factor") == "secondary_crushing":
            ends = [None, *(each["id"] for each in sources[first : first + 3]), None]
            mass = {"mass_Mg_h": source["rate"]["value"], "transport": "conveyor"}
            flows += [{"from": start, "to": end, **mass} for start, end in pairwise(ends)]
            for each in sources[first : first + 3]:
                del each["rate"]
    return document | {"flows": flows}


def people(random: Random) -> Iterator[Person]:
    """An applicant has two drafts: the guideline's example, and a drawn quarry of 40 sources."""
    from assessments.drafts.dossiers import example_document
    from polveri.accounts.models import User

    firms = User.objects.filter(role=User.Role.APPLICANT).order_by("pk")
    for number, user in enumerate(firms[: PRINTERS + APPLICANTS]):
        documents = example_document(), with_flows(quarry(number, random))
        drafts = [draft_of(user, each) for each in documents]
        own = Applicant(drafts[:: 1 if number % 2 else -1], Random(number))  # noqa: S311
        yield Person(_signed_in(user), own.print_report if number < PRINTERS else own.work)
    for user in User.objects.filter(role=User.Role.OFFICER).order_by("pk")[:OFFICERS]:
        yield Person(_signed_in(user), Officer(Random(user.email)).work)  # noqa: S311
