from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "assessments.review"

    def ready(self) -> None:
        from assessments.review import impact, printing
        from polveri.jobs.kinds import KINDS, Kind, nobody

        KINDS[printing.JOB_KIND] = Kind(printing.print_papers, may_cancel=nobody)  # They are owed.
        KINDS[impact.JOB_KIND] = Kind(impact.make_preview, lambda user, job: user.is_admin)
