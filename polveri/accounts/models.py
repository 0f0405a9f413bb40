from typing import ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractBaseUser):
    class Role(models.TextChoices):
        APPLICANT = "applicant", _("Applicant")
        ADMIN = "admin", _("Administrator")

    email = models.EmailField(unique=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.APPLICANT)
    is_active = models.BooleanField(default=True)
    date_joined = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()
    USERNAME_FIELD = EMAIL_FIELD = "email"

    @property
    def is_admin(self) -> bool:
        return self.role == self.Role.ADMIN


class SetupLink(models.Model):
    """The one-time link that creates the first admin. Only its hash is kept."""

    token_sha256 = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return self.token_sha256
