from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "assessments.review"

    def ready(self) -> None:
        from assessments.review import printing
        from polveri.jobs.running import HANDLERS

        HANDLERS[printing.JOB_KIND] = printing.print_papers
