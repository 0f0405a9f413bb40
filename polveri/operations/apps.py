from django.apps import AppConfig
from django.conf import settings


class OperationsConfig(AppConfig):
    name = "polveri.operations"

    def ready(self) -> None:
        if settings.PRODUCTION:
            from polveri.operations import logs

            logs.capture_stray_output()
