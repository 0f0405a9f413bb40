from django.db import models

from polveri.accounts.models import User


class Closure(models.Model):
    """Records point at a user's row, so a closed account keeps it, emptied, and this marks it."""

    user = models.OneToOneField(User, models.PROTECT, primary_key=True, related_name="closure")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Closure of {self.user_id}"
