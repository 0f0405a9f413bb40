from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "assessments.review"

    def ready(self) -> None:
        from assessments.review import impact, printing
        from polveri.jobs.running import HANDLERS

        HANDLERS[printing.JOB_KIND] = printing.print_papers
        HANDLERS[impact.JOB_KIND] = impact.make_preview
