from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.drafts import fetching, reporting
        from polveri.jobs.running import HANDLERS

        HANDLERS[reporting.JOB_KIND] = reporting.make_report
        HANDLERS[fetching.JOB_KIND] = fetching.fetch_background
