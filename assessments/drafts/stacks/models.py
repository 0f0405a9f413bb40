from django.db import models

from assessments.models.layout import Named


class Stack(Named):
    details = models.JSONField(default=dict)  # Its other fields, as the dossier file has them.
