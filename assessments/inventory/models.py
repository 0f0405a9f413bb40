"""Declarations are records. `Permit`, `Estimate` and `Tally` are derived, and can be made again."""

from django.db import models

from assessments.models import Dossier
from assessments.review.models import Case, Version
from assessments.services.inventory.estimate import Amounts
from assessments.services.inventory.periods import Span
from assessments.services.inventory.permitted import Declared
from polveri.accounts.models import User
from polveri.audit.models import Attributed
from polveri.jobs.models import Job

AMOUNTS = Amounts._fields
WHOLE_SITE = 0  # The `algorithm` of a tally over all diffuse sources.
DUCTED = -1  # That of a tally over stacks: `sources` counts them, and `tsp` is their dust.


class Declaration(Attributed):
    """The real activity under one permit in one year. The highest `number` counts."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="declarations")
    year = models.PositiveSmallIntegerField()
    number = models.PositiveIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()
    days = models.JSONField(default=dict)
    quantities = models.JSONField(default=dict)
    stack_hours = models.JSONField(default=dict)
    rain_days = models.FloatField(null=True)
    speeds = models.JSONField(null=True)
    wind_source = models.TextField(blank=True)
    note = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["version", "year", "number"], name="declaration_number")
        ]

    def __str__(self) -> str:
        return f"{self.year}/{self.number}"

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    @property
    def declared(self) -> Declared:
        return Declared(self.days, self.quantities, self.rain_days, self.speeds, self.stack_hours)


class Permit(models.Model):
    """An approved version. `site` is the number of its dossier's first approved case."""

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True)
    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="+")
    case = models.ForeignKey(Case, models.CASCADE, related_name="+")
    site = models.BigIntegerField(db_index=True)
    number = models.PositiveIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()
    is_readable = models.BooleanField(default=False)
    name = models.TextField(blank=True)
    applicant = models.TextField(blank=True)
    municipality = models.CharField(max_length=6, blank=True)
    snap = models.TextField(blank=True)
    edition = models.TextField(blank=True)
    longitude = models.FloatField(null=True)
    latitude = models.FloatField(null=True)
    is_drawn = models.BooleanField(default=False)  # Otherwise it stands mid-municipality.

    def __str__(self) -> str:
        return self.name

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)


class Estimate(models.Model):
    """The lines of a permit's whole year, or of a declaration, as JSON.

    `inemar_lines` has, by position, those that INEMAR's coefficients change.
    """

    permit = models.ForeignKey(Permit, models.CASCADE)
    lines = models.TextField()
    inemar_lines = models.TextField()
    stack_lines = models.TextField()

    def __str__(self) -> str:
        return f"Estimate of version {self.permit_id}"


class Tally(models.Model):
    """An estimate's sum over one algorithm, in each of a run of years: `share` is applied.

    Pages only filter and add up these rows. `method` is empty where both give the same.
    """

    estimate = models.ForeignKey(Estimate, models.CASCADE)
    permit = models.ForeignKey(Permit, models.CASCADE)
    site = models.BigIntegerField()
    first_year = models.SmallIntegerField()
    last_year = models.SmallIntegerField()
    share = models.FloatField()
    method = models.CharField(max_length=10, blank=True)
    algorithm = models.SmallIntegerField()
    province = models.CharField(max_length=3)
    municipality = models.CharField(max_length=6)
    snap = models.TextField()
    is_declared = models.BooleanField()
    is_exceeded = models.BooleanField()
    sources = models.IntegerField()
    pm10 = models.FloatField()
    pm25 = models.FloatField()
    tsp = models.FloatField()
    unmitigated_pm10 = models.FloatField()
    pm25_left_out = models.IntegerField()
    tsp_left_out = models.IntegerField()

    class Meta:
        indexes = [models.Index(fields=["algorithm", "last_year"])]

    def __str__(self) -> str:
        return f"Tally of site {self.site}"


class Export(models.Model):
    """`query` is the selection, as in a page's address."""

    job = models.OneToOneField(Job, models.CASCADE)
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    query = models.JSONField()
    format = models.CharField(max_length=10)
    file = models.FileField(upload_to="inventory", blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"inventario-polveri-{self.query['year']}-{self.query['method']}.{self.format}"
