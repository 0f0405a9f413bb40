"""Filling an empty installation, by the same actions that its users take."""

import heapq
import secrets
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from itertools import chain

from django.db import transaction
from django.utils import timezone

from assessments.demo.declarations import declare_past_years
from assessments.demo.sites import Quarry, document_of
from assessments.drafts import drafts, rows, sharing
from assessments.drafts.dossiers import create_dossier
from assessments.drafts.editions import edition_of
from assessments.review import applying, examining, printing
from assessments.review.acting import Move
from assessments.review.conditions import drafted_conditions
from assessments.review.deadlines import years_after
from assessments.review.history import History
from assessments.review.models import Case
from assessments.review.versions import assessment_of
from polveri.accounts.models import User
from polveri.inbox import sending
from polveri.inbox.models import Message
from polveri.jobs.models import Job
from polveri.organisations.members import found
from polveri.organisations.models import Organisation

_ACCOUNTS = {
    "impresa": ("Impresa di prova", User.Role.APPLICANT),
    "consulente": ("Consulente di prova", User.Role.APPLICANT),
    "regione": ("Funzionario di prova", User.Role.OFFICER),
    "arpat": ("Tecnico ARPAT di prova", User.Role.TECHNICIAN),
    "admin": ("Amministratore di prova", User.Role.ADMIN),
}
_STEP_DAYS = 9
_LAST_LOADS = {"declare": 0.8, "exceed": 1.2}
_APPROVED = "submit open approve"
# Each quarry, how many days ago it was submitted, and its story: methods of `_Story`, or loads.
_STORIES = [
    (Quarry("Cava delle Ginestre", "052002", "travertino", 35, 160, has_stacks=True), 0, ""),
    (
        Quarry("Cava del Poggio", "048014", "sabbia e ghiaia", 40, 120, has_stacks=True),
        25,
        "submit",
    ),
    (Quarry("Cava della Fornace", "051002", "argilla", 30, 90), 34, "submit"),
    (Quarry("Cava dei Lecci", "049002", "calcare", 60, 80, 6), 75, "submit open ask answer"),
    (Quarry("Cava del Mulino", "050029", "inerti", 45, 110, 6), 28, "submit open ask"),
    (Quarry("Cava del Fosso", "046017", "arenaria", 120, 35), 31, "submit open oppose warn"),
    (Quarry("Cava Bianca", "053011", "calcare", 50, 130), 140, "submit open favour approve"),
    (Quarry("Cava del Ponte", "047014", "ghiaia", 140, 30), 190, "submit open oppose warn refuse"),
    (Quarry("Cava del Piano", "048014", "sabbia", 35, 160, shift_m=(20, -290)), 12, "submit"),
    (Quarry("Cava Vecchia", "045003", "pietrisco", 25, 70), 60, "submit withdraw"),
    (Quarry("Cava del Monte", "045003", "marmo", 70, 190, blasts=30), 1700, f"{_APPROVED} declare"),
    (
        Quarry("Cava della Rocca", "052032", "calcare", 40, 170, blasts=12),
        900,
        f"{_APPROVED} exceed",
    ),
]


class NotEmpty(Exception):
    pass


@transaction.atomic
def fill(announce: Callable[[str], None]) -> list[tuple[User, str]]:
    """Each account with its password. If anything fails, the installation stays empty."""
    if User.objects.exists():
        raise NotEmpty
    people = {
        key: User(email=f"{key}@example.org", name=name, role=role)
        for key, (name, role) in _ACCOUNTS.items()
    }
    sign_ins = [(user, secrets.token_urlsafe(9)) for user in people.values()]
    for user, password in sign_ins:
        user.set_password(password)
        user.save()
    today = timezone.now()
    founded = today - timedelta(max(days for _, days, _ in _STORIES) + 2 * _STEP_DAYS)
    firms = [
        found(people["impresa"], f"{name} di Prova S.r.l.", founded) for name in ("Cave", "Inerti")
    ]
    studio = found(people["consulente"], "Studio Geologico di Prova", founded)

    def told(index: int) -> Iterator[datetime]:
        quarry, days_ago, steps = _STORIES[index]
        story = _Story(people, today - timedelta(days_ago + _STEP_DAYS))
        yield story.now
        announce(quarry.name)
        story.create(quarry, firms[index % len(firms)], studio, can_edit=index % 3 != 2)
        yield from story.take(steps.split())

    # A story yields the time of its next action, and takes it when resumed. Merged, they act in
    # order of time, which the trail, the messages and the cases' numbers then follow.
    last = founded
    for time in chain(heapq.merge(*map(told, range(len(_STORIES)))), [today]):
        Message.objects.filter(created_at__gt=today).update(created_at=last)
        last = time
    Job.objects.filter(kind=sending.JOB_KIND).delete()  # Invented addresses get no mail.
    return sign_ins


class _Story:
    case: Case

    def __init__(self, people: dict[str, User], start: datetime) -> None:
        self.people, self.now = people, start

    def create(
        self, quarry: Quarry, firm: Organisation, studio: Organisation, *, can_edit: bool
    ) -> None:
        owner = self.people["impresa"]
        self.dossier, _draft = create_dossier(owner, document_of(quarry, firm.name), firm, self.now)
        sharing.share(owner, self.dossier, studio, can_edit, None, self.now)

    def take(self, steps: list[str]) -> Iterator[datetime]:
        for step in steps:
            if step in _LAST_LOADS:
                owner = self.people["impresa"]
                yield from declare_past_years(self.dossier.pk, owner, _LAST_LOADS[step])
                continue
            self.now += timedelta(_STEP_DAYS)
            if step == "refuse":
                self.now += timedelta(History(self.case).acts[0].data["terms"]["reply_days"])
            yield self.now
            getattr(self, step)()
            for job in Job.objects.filter(kind=printing.JOB_KIND, state=Job.State.QUEUED):
                printing.print_papers(job, lambda percent: None)
                Job.objects.filter(pk=job.pk).update(state=Job.State.DONE, progress=100)

    def by(self, who: str) -> Move:
        return Move(self.people[who], at=self.now)

    def submit(self) -> None:
        self.case = applying.submit(self.dossier, self.by("impresa"))
        number = f"{10_000 + 137 * self.case.pk + self.case.turn}"
        applying.register(self.case, self.by("impresa"), number, timezone.localdate(self.now))

    def open(self) -> None:
        examining.open_review(self.case, self.by("regione"))

    def ask(self) -> None:
        text = (
            "Il contenuto di limo è inferiore all’intervallo suggerito dalle Linee guida. Si "
            "chiede di documentarlo con un’analisi granulometrica o di adottare un valore "
            "cautelativo."
        )
        pin = ("sources", "S2", "silt_pct")
        examining.draft_remark(self.case, self.people["arpat"], pin, text, at=self.now)
        examining.request_information(self.case, self.by("regione"))

    def answer(self) -> None:
        document = rows.load(self.dossier)
        road = document["sources"][1]
        road["silt_pct"], road["mitigations"][0]["interval_h"] = 17, 5
        drafts.save(self.dossier, document, edition_of(document))
        self.case.remarks.update(answer="Si adotta il 17 % e si intensifica la bagnatura.")
        self.submit()

    def favour(self) -> None:
        text = "La stima è coerente con le Linee guida e le mitigazioni previste sono adeguate."
        examining.advise(self.case, self.by("arpat"), "favourable", text)

    def oppose(self) -> None:
        text = "L’emissione supera la soglia di compatibilità presso l’abitazione più vicina."
        examining.advise(self.case, self.by("arpat"), "unfavourable", text)

    def warn(self) -> None:
        text = "La soglia superiore è superata e non è stata presentata una stima modellistica."
        examining.warn(self.case, self.by("regione"), text)

    def refuse(self) -> None:
        text = "Non sono pervenute osservazioni: restano fermi i motivi ostativi comunicati."
        examining.refuse(self.case, self.by("regione"), text)

    def approve(self) -> None:
        history = History(self.case)
        conditions = drafted_conditions(assessment_of(history.submission.version))
        until = years_after(self.now.date(), history.acts[0].data["terms"]["permit_years"])
        examining.approve(self.case, self.by("regione"), "", conditions, until)

    def withdraw(self) -> None:
        applying.withdraw(
            self.case, self.by("impresa"), "Il progetto di coltivazione sarà rivisto."
        )
