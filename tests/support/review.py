"""A small dossier that is ready to be submitted, and the people around its case."""

from django.test import Client

from assessments.review import printing
from polveri.accounts.models import User
from polveri.jobs import running
from polveri.jobs.models import Job
from tests.support.haul import SILT
from tests.support.pages import Page, visit


class Person:
    """Signed in, in English."""

    def __init__(self, name, role="applicant"):
        self.user = User.objects.create(email=f"{name}@example.org", role=role)
        self.client = Client()
        self.client.force_login(self.user)
        self.client.cookies["django_language"] = "en"

    def visit(self, url):
        return visit(self.client, url)

    def post(self, url, **data):
        return Page(self.client, self.client.post(url, data, follow=True))

    def download(self, url):
        return self.client.get(url).getvalue()


def run_jobs(kind=printing.JOB_KIND):
    for job in Job.objects.filter(kind=kind, state="queued").order_by("created_at"):
        running.run(str(job.pk))


class Filing:
    """One dossier, taken along by the pages of its applicant and of the office."""

    def __init__(self, opened, officer, technician):
        self.opened, self.dossier = opened, opened.row
        self.officer, self.technician = officer, technician

    @property
    def case(self):
        return self.dossier.cases.last()

    @property
    def desk(self):
        return f"/review/{self.case.pk}/"

    def submit(self):
        self.dossier.refresh_from_db()
        page = self.opened.post("filing/submit/", revision=self.dossier.updated_at.isoformat())
        run_jobs()
        return page

    def act(self, verb, by=None, **typed):
        page = (by or self.officer).visit(f"{self.desk}acts/{verb}/").send(typed)
        run_jobs()
        return page

    def own_act(self, verb, **typed):
        return self.opened.visit(f"filing/acts/{verb}/").send(typed)

    def remark(self, pin=SILT, text="Documentare il limo.", by=None, **more):
        return (by or self.officer).post(f"{self.desk}remarks/new/", pin=pin, text=text, **more)

    def in_review(self):
        self.submit()
        self.act("opened")
        return self

    def requested(self, *pins):
        self.in_review()
        for pin in pins or [SILT]:
            self.remark(pin)
        self.act("requested")
        return self

    def answer(self, **typed):
        name = f"remark-{self.case.remarks.get(is_open=True).pk}"
        self.opened.edit("sources", "P").send({name: "Adottato un valore cautelativo."} | typed)
        return self.submit()

    def approved(self):
        self.in_review()
        self.act("advised", self.technician, outcome="favourable", text="Nulla osta.")
        self.act("approved")
        return self

    def paper(self, kind):
        return self.case.acts.filter(papers__kind=kind).last().papers.get(kind=kind)
