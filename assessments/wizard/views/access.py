"""The door to a dossier. Every view of one goes through `in_workspace`."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.cache import patch_cache_control

from assessments.models import Dossier
from assessments.presentation.problems import located_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidDossier
from assessments.wizard.workspace import Workspace
from polveri.accounts.views import signed_in
from polveri.middleware import page_language

View = Callable[..., HttpResponseBase]


def is_preview(request: HttpRequest) -> bool:
    """A form sent as it is being typed: it is computed, and never stored."""
    return request.method == "POST" and "preview" in request.POST


def in_workspace(view: View) -> View:
    """Someone else's dossier is not found. Changes to one dossier take their turn."""

    @login_required
    @wraps(view)
    def wrapped(request: HttpRequest, dossier: UUID, **kwargs: Any) -> HttpResponseBase:
        dossiers = Dossier.objects.visible_to(signed_in(request))
        writes = request.method == "POST" and not is_preview(request)
        try:
            with transaction.atomic() if writes else nullcontext():
                if writes:
                    get_object_or_404(dossiers.select_for_update().only("pk"), pk=dossier)
                row = get_object_or_404(dossiers.select_related("site", "edition"), pk=dossier)
                response = view(request, Workspace(row), **kwargs)
        except InvalidDossier as error:
            if not writes:
                raise
            messages.error(request, located_message(error.problems[0], Writer(page_language())))
            return redirect("dossier", dossier)
        if response.status_code == 405 and request.method == "GET":
            # A button was pressed after the sign-in had expired, and signing in led back here.
            return redirect("dossier", dossier)
        # Back must show the dossier as it is now, and a sign-out must leave nothing behind.
        patch_cache_control(response, no_store=True, private=True)
        return response

    return wrapped
