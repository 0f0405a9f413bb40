from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "assessments"

    def ready(self) -> None:
        from assessments.drafts import fetching, reporting
        from polveri.jobs.kinds import KINDS, Kind

        KINDS[reporting.JOB_KIND] = Kind(reporting.make_report, reporting.may_cancel)
        KINDS[fetching.JOB_KIND] = Kind(fetching.fetch_background, fetching.may_cancel)
