from typing import ClassVar, Self

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractBaseUser):
    class Role(models.TextChoices):
        APPLICANT = "applicant", _("Applicant")
        OFFICER = "officer", _("Officer of the Regione")
        TECHNICIAN = "technician", _("ARPAT technician")
        ADMIN = "admin", _("Administrator")

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=150, blank=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.APPLICANT)
    is_active = models.BooleanField(default=True)
    date_joined = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()
    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    @property
    def full_identity(self) -> str:
        """Anyone can type any name, so a record keeps the address beside it."""
        return f"{self.name} ({self.email})" if self.name else self.email

    @property
    def reviews(self) -> bool:
        return self.role in (self.Role.OFFICER, self.Role.TECHNICIAN)

    @property
    def is_admin(self) -> bool:
        return self.role == self.Role.ADMIN

    @property
    def needs_factor(self) -> bool:
        return settings.PRODUCTION and self.role != self.Role.APPLICANT


class SetupLink(models.Model):
    """The one-time link that creates the first admin. Only its hash is kept."""

    token_sha256 = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return self.token_sha256
