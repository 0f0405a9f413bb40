from django.db import models

from assessments.models import Dossier


class AppliedPlan(models.Model):
    """`edits` are as `patches` makes them. `needs` has the ids that each need is about."""

    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="applied_plans")
    kind = models.CharField(max_length=20)
    edits = models.JSONField()
    needs = models.JSONField()
    applied_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.kind} on {self.dossier_id}"
