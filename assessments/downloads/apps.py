from django.apps import AppConfig


class DownloadsConfig(AppConfig):
    name = "assessments.downloads"

    def ready(self) -> None:
        from assessments.downloads import files, ordering

        for kind, maker in files.MAKERS.items():
            ordering.register(kind, maker)
