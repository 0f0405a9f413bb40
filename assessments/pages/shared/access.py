"""Who may open a page. Every view of a dossier goes through `in_workspace` or `at_dossier`."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from assessments.drafts.sharing import Right
from assessments.presentation.problems import located_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from assessments.workspace.dossier import Workspace, opened
from polveri.accounts.views import signed_in
from polveri.audit.trail import log_once
from polveri.middleware import page_language
from polveri.organisations.members import organisations_of
from polveri.organisations.models import Organisation

View = Callable[..., HttpResponseBase]
# Pages that show nothing of the dossier, and serve only to change it.
_ONLY_TO_EDIT = {
    *(f"{name}_new" for name in ("areas", "sources", "flows", "receptors", "stacks")),
    *(f"{name}_delete" for name in ("areas", "sources", "flows", "receptors", "attachments")),
    "stacks_delete",
    *("gis_upload", "gis_preview", "weather", "weather_check", "flows_scale"),
    *("workbook_preview", "paste_sources", "paste_flows"),
    *("backgrounds_upload", "backgrounds_confirm"),
}


def is_preview(request: HttpRequest) -> bool:
    """A form sent as it is being typed: it is computed, and never stored."""
    return request.method == "POST" and "preview" in request.POST


def at_dossier(to_post: Right, *, lock: bool = False) -> Callable[[View], View]:
    """Someone else's dossier is not found. Who can read it can open its pages."""

    def decorate(view: View) -> View:
        @login_required
        @wraps(view)
        def wrapped(request: HttpRequest, dossier: UUID, **kwargs: Any) -> HttpResponseBase:
            writes = lock and request.method == "POST" and not is_preview(request)
            try:
                with transaction.atomic() if writes else nullcontext():
                    response = view(request, opened(request, dossier, to_post, writes), **kwargs)
            except InvalidInput as error:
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

    return decorate


def in_workspace(view: View) -> View:
    """For what changes the draft: changes take their turn, and wait while it is being reviewed."""

    @at_dossier(Right.EDIT, lock=True)
    @wraps(view)
    def wrapped(request: HttpRequest, workspace: Workspace, **kwargs: Any) -> HttpResponseBase:
        if request.method == "POST" and workspace.is_read_only:
            text = _("Nothing was saved: the dossier has been submitted, and can only be read.")
            if is_preview(request) or not request.accepts("text/html") or not request.POST:
                return JsonResponse({"message": text, "error": text}, status=409)
            messages.error(request, text)
            return redirect(workspace.url("filing"))
        route = request.resolver_match and request.resolver_match.url_name
        if route in _ONLY_TO_EDIT and workspace.is_read_only:
            messages.info(request, _("That page changes the dossier, which you can only read."))
            return redirect(workspace.url("dossier"))
        dossier, before = workspace.dossier, workspace.dossier.updated_at
        response = view(request, workspace, **kwargs)
        if request.method == "POST" and dossier.updated_at != before:
            log_once(signed_in(request), "edited", dossier)
        return response

    return wrapped


def chosen_organisation(request: HttpRequest) -> Organisation | None:
    """One of the user's own."""
    own = organisations_of(signed_in(request))
    return next((each for each in own if str(each.pk) == request.POST.get("organisation")), None)


def office_only(view: View) -> View:
    @login_required
    @never_cache
    @wraps(view)
    def wrapped(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not signed_in(request).reviews:
            raise PermissionDenied
        return view(request, **kwargs)

    return wrapped
