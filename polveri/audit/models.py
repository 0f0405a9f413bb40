from django.db import models
from django.utils import timezone

from polveri.accounts.models import User
from polveri.append_only import AppendOnly
from polveri.audit.verbs import TOPICS, VERBS


class Attributed(AppendOnly):
    """A record with its author's name and role as they were then."""

    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    actor_name = models.TextField()
    actor_role = models.CharField(max_length=20, choices=User.Role)

    class Meta:
        abstract = True


class Entry(Attributed):
    """`topic` names the row that it concerns, and so who may read it. `detail` is no content."""

    verb = models.CharField(max_length=30)
    topic = models.CharField(max_length=80)
    detail = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["topic", "-id"])]

    def __str__(self) -> str:
        return f"{self.actor_name} {self.verb} {self.topic}"

    @property
    def what(self) -> str:
        return str(VERBS.get(self.verb, self.verb))

    @property
    def about(self) -> str:
        model, _space, key = self.topic.partition(" ")
        return f"{TOPICS.get(model, model)} {key}"
