from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.documents import reporting
        from polveri.jobs.running import HANDLERS

        HANDLERS[reporting.JOB_KIND] = reporting.make_report
