"""Codes from an authenticator app, and recovery codes: django-allauth's, with our rules."""
