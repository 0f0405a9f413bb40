"""People and their roles. Signing up, signing in and passwords are django-allauth's."""
