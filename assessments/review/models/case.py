from datetime import date

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assessments.models import Dossier
from assessments.models.dossier import held_by
from polveri.accounts.models import User
from polveri.jobs.models import Job


class State(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    IN_REVIEW = "in_review", _("In review")
    INFO_REQUESTED = "info_requested", _("Awaiting more information")
    REFUSAL_NOTICE = "refusal_notice", _("Notice of refusal")
    APPROVED = "approved", _("Approved")
    REFUSED = "refused", _("Refused")
    WITHDRAWN = "withdrawn", _("Withdrawn")


OPEN = (State.SUBMITTED, State.IN_REVIEW, State.INFO_REQUESTED, State.REFUSAL_NOTICE)
CLOSED = (State.APPROVED, State.REFUSED, State.WITHDRAWN)


class CaseQuerySet(models.QuerySet["Case"]):
    def reviewable_by(self, user: User) -> "CaseQuerySet":
        """The one rule of the desk: no draft, and nothing that the user can edit or once filed."""
        if not user.reviews:
            return self.none()
        filed = Case.objects.filter(versions__author=user).values("dossier")
        editable = held_by(user, can_edit=True)
        found = self.exclude(state=State.DRAFT)
        return found.exclude(dossier__in=editable).exclude(dossier__in=filed)


class Case(models.Model):
    """One application for a dossier. From `state` down, its columns only sum up its acts."""

    class Kind(models.TextChoices):
        NEW = "new", _("New permit")
        CHANGE = "change", _("Change of a permit")
        RENEWAL = "renewal", _("Renewal of a permit")

    dossier = models.ForeignKey(Dossier, models.PROTECT, related_name="cases")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.NEW)
    based_on = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT)
    turn = models.PositiveIntegerField(default=0)  # It grows when the case moves on.
    version = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    officer = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    technician = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    submitted_on = models.DateField(null=True)
    due_on = models.DateField(null=True)
    paused_until = models.DateField(null=True)
    title = models.TextField(blank=True)
    applicant = models.TextField(blank=True)
    municipality = models.TextField(blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    open_findings = models.PositiveIntegerField(default=0)
    search = models.TextField(blank=True)

    objects = CaseQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["state", "due_on"])]
        constraints = [
            models.UniqueConstraint(
                fields=["dossier"], condition=~models.Q(state__in=CLOSED), name="one_open_case"
            )
        ]

    def __str__(self) -> str:
        return f"{self.submitted_on.year}/{self.pk:04}" if self.submitted_on else ""

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    @property
    def allows_edits(self) -> bool:
        return self.state in (State.DRAFT, State.INFO_REQUESTED)

    @property
    def has_unanswered_request(self) -> bool:
        """The draft was open again, so it may differ from the latest version."""
        return self.acts.filter(verb="requested", version=self.version_id).exists()

    @property
    def is_paused(self) -> bool:
        return self.paused_until is not None and self.paused_until > timezone.localdate()

    @property
    def days_left(self) -> int | None:
        """Negative when overdue. It stands still during the suspension."""
        counted_from = max(timezone.localdate(), self.paused_until or date.min)
        return (self.due_on - counted_from).days if self.due_on else None

    @property
    def days_late(self) -> int:
        return max(0, -(self.days_left or 0))


class Remark(models.Model):
    """A point of a request for more information. It is a draft until it has its `request`.

    `pin` is the key of an input. `entry` is its item's row in the draft, which outlasts a renaming.
    """

    case = models.ForeignKey(Case, models.CASCADE, related_name="remarks")
    request = models.ForeignKey("Act", models.PROTECT, null=True, related_name="remarks")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    pin = models.JSONField(default=list)
    entry = models.BigIntegerField(null=True)
    text = models.TextField()
    label = models.TextField(blank=True)  # The pin in Italian, as the letter prints it.
    number = models.PositiveIntegerField(null=True)
    answer = models.TextField(blank=True)
    is_open = models.BooleanField(default=False)  # Sent, and its answer not yet submitted.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Wording(models.Model):
    """A standard text for remarks, which the whole office shares."""

    title = models.CharField(max_length=120, unique=True)
    text = models.TextField()

    class Meta:
        ordering = ["title"]

    def __str__(self) -> str:
        return self.title


class Printing(models.Model):
    """The job that makes an act's PDFs."""

    act = models.OneToOneField("Act", models.PROTECT)
    job = models.OneToOneField(Job, models.PROTECT)

    def __str__(self) -> str:
        return f"Papers of act {self.act_id}"
