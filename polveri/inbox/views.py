"""A user's messages."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from polveri.accounts.views import signed_in
from polveri.web.paging import page_of


def unread(request: HttpRequest) -> dict[str, Callable[[], int]]:
    """A context processor. Only a page that shows the number asks the database for it."""
    return {"unread_messages": lambda: signed_in(request).inbox.filter(read_at=None).count()}


@login_required
@never_cache
@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    own = signed_in(request).inbox
    page = page_of(request, own.all())
    own.filter(pk__in=[each.pk for each in page], read_at=None).update(read_at=timezone.now())
    return render(request, "inbox.html", {"page": page})
