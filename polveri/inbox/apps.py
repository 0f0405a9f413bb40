from django.apps import AppConfig


class InboxConfig(AppConfig):
    name = "polveri.inbox"

    def ready(self) -> None:
        from polveri.inbox import sending
        from polveri.jobs.kinds import KINDS, Kind

        KINDS[sending.JOB_KIND] = Kind(sending.deliver)
