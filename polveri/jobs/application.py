"""The Celery application, for sending. `polveri.celery` gives it the tasks that a worker needs."""

import os

from celery import Celery

RUN_JOB = "polveri.run_job"
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "polveri.settings")
app = Celery("polveri")
app.config_from_object("django.conf:settings", namespace="CELERY")
