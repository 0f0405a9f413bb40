from datetime import date

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessments.models import Dossier
from assessments.review.models.case import Case
from polveri.accounts.models import User
from polveri.append_only import AppendOnly
from polveri.audit.models import Attributed
from polveri.audit.verbs import VERBS


class Version(AppendOnly):
    """A dossier as it was submitted. Its file names each attachment's SHA-256 in the vault."""

    dossier = models.ForeignKey(Dossier, models.PROTECT, related_name="versions")
    case = models.ForeignKey(Case, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    verdict = models.CharField(max_length=20)
    pm10_g_h = models.FloatField()
    warnings = models.JSONField()  # The mark of each, in the order of the result's findings.
    dossier_sha256 = models.CharField(max_length=64)
    edition_sha256 = models.CharField(max_length=64)
    result_sha256 = models.CharField(max_length=64)
    dossier_file = models.TextField()
    edition_file = models.TextField()
    result_file = models.TextField()
    # The supplements that it needs, by kind. Empty in a version of the first release.
    supplements_sha256 = models.CharField(max_length=64, blank=True)
    supplements_file = models.TextField(blank=True)

    PARTS = ("dossier", "edition", "supplements", "result")
    FILES = tuple(f"{name}_file" for name in PARTS)  # Large: lists defer them.

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["dossier", "number"], name="version_number")]

    def __str__(self) -> str:
        return str(self.number)


class Act(Attributed):
    """A step of the procedure. `rules.py` lists the verbs, and each action documents its `data`."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="acts")
    number = models.PositiveIntegerField()
    verb = models.CharField(max_length=30)
    version = models.ForeignKey(Version, models.PROTECT, related_name="acts")
    text = models.TextField(blank=True)
    data = models.JSONField(default=dict)
    # What its papers print, for the public page. Acts without one have NULL, which may repeat.
    code = models.CharField(max_length=30, unique=True, null=True)  # noqa: DJ001

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["case", "number"], name="act_number")]

    def __str__(self) -> str:
        return str(VERBS[self.verb])

    @property
    def day(self) -> date:
        return timezone.localdate(self.at)


class Paper(AppendOnly):
    """A file of an act, kept in the vault under its SHA-256."""

    class Kind(models.TextChoices):
        REPORT = "report", _("Technical report")
        RECEIPT = "receipt", _("Receipt")
        ANSWERS = "answers", _("Answers to the request")
        REQUEST = "request", _("Request for more information")
        NOTICE = "notice", _("Notice of refusal")
        DECISION = "decision", _("Decision")
        SIGNED = "signed", _("Signed copy")
        ENCLOSURE = "enclosure", _("Enclosed document")

    act = models.ForeignKey(Act, models.PROTECT, related_name="papers")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.TextField()
    size_bytes = models.BigIntegerField()
    sha256 = models.CharField(max_length=64, db_index=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["act", "kind"], name="paper_kind")]

    def __str__(self) -> str:
        return self.name
