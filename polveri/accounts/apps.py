from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "polveri.accounts"

    def ready(self) -> None:
        from polveri.accounts import events  # noqa: F401
