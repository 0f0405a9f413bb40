from django.apps import AppConfig


class InboxConfig(AppConfig):
    name = "polveri.inbox"

    def ready(self) -> None:
        from polveri.inbox import sending
        from polveri.jobs.running import HANDLERS

        HANDLERS[sending.JOB_KIND] = sending.deliver
