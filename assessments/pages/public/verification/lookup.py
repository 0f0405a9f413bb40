"""Finding the record behind a code or a file. What is found holds no personal data."""

from dataclasses import dataclass
from datetime import date

from assessments.exchange.signatures import check_signed, unsigned_digests
from assessments.review import vault
from assessments.review.models import Act, Paper
from assessments.review.rules import DECISIONS, RULES
from assessments.services.problems import InvalidInput
from polveri.codes import typed_code

_ISSUED = {kind for rule in RULES.values() for kind in rule.papers}


@dataclass(frozen=True)
class Found:
    """`paper` is the one that a file was recognised as, and `is_signed` whether it came signed."""

    act: Act
    paper: Paper | None = None
    is_signed: bool = False

    @property
    def papers(self) -> list[Paper]:
        return [self.paper] if self.paper else list(self.act.papers.filter(kind__in=_ISSUED))

    @property
    def later_version(self) -> int | None:
        latest = self.act.case.dossier.versions.count()
        return latest if latest > self.act.version.number else None

    @property
    def later_decision(self) -> Act | None:
        later = Act.objects.filter(case__dossier=self.act.case.dossier_id, pk__gt=self.act.pk)
        decisions = later.filter(verb__in=DECISIONS).order_by("pk")
        return decisions.last() if self.act.verb in DECISIONS else None

    @property
    def valid_until(self) -> date | None:
        day = self.act.data.get("valid_until")
        return date.fromisoformat(day) if day else None


def by_code(code: str) -> Found | None:
    act = Act.objects.filter(code=typed_code(code)).first()
    return Found(act) if act else None


def by_file(content: bytes) -> Found | None:
    """One of our PDFs, byte for byte."""
    paper = Paper.objects.filter(kind__in=_ISSUED, sha256=vault.sha256(content)).first()
    return Found(paper.act, paper) if paper else None


def by_signed_file(content: bytes) -> Found | None:
    """One of our PDFs with nothing added to it but signatures. Finding that out is slow.

    Raise `InvalidInput` if a limit stops the check, since the file may well be ours.
    """
    issued = Paper.objects.filter(kind__in=_ISSUED)
    if paper := issued.filter(sha256__in=unsigned_digests(content)).first():
        try:
            check_signed(content, vault.read(paper.sha256), ())
        except InvalidInput as error:
            if error.problems[0].code == "signed_file_too_intricate":
                raise
            return None
        return Found(paper.act, paper, is_signed=True)
    return None
