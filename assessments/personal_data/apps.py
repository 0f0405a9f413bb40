from django.apps import AppConfig


class PersonalDataConfig(AppConfig):
    name = "assessments.personal_data"

    def ready(self) -> None:
        from assessments.downloads.ordering import register
        from assessments.personal_data import archive

        register(archive.JOB_KIND, archive.make_archive)
