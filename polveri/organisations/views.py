"""A user's organisations, their members, and invitations."""

from allauth.core import ratelimit
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from polveri.accounts.views import signed_in
from polveri.audit.trail import log, trail_of
from polveri.inbox.sending import public_url
from polveri.organisations import members
from polveri.organisations.forms import InvitationForm, MemberForm, NameForm
from polveri.organisations.models import Membership, end_of
from polveri.web.forms import sent
from polveri.web.paging import page_of


def _own(request: HttpRequest, pk: int, *, manager: bool = False) -> Membership:
    """Another's organisation is not found."""
    current = Membership.objects.current().select_related("organisation")
    own = get_object_or_404(current, user=request.user, organisation=pk)
    if manager and not own.manages:
        raise PermissionDenied
    return own


@login_required
@never_cache
def index(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), NameForm(sent(request))
    if form.is_valid():
        return redirect("organisation", members.found(user, form.cleaned_data["name"]).pk)
    own = user.memberships.current().select_related("organisation").order_by("pk")
    return render(request, "organisations/index.html", {"memberships": own, "form": form})


@login_required
@never_cache
def organisation(request: HttpRequest, pk: int) -> HttpResponse:
    own = _own(request, pk, manager=request.method == "POST")
    firm, link = own.organisation, ""
    form = InvitationForm(firm, sent(request))
    if form.is_valid() and not ratelimit.consume(request, action="invite"):
        form.add_error("email", _("You have sent many invitations. Try again in an hour."))
    if form.is_valid():
        # The link shows this once, for an installation that has no mail server.
        link = public_url(members.invite(signed_in(request), firm, **form.cleaned_data))
        form = InvitationForm(firm)
    people = firm.memberships.select_related("user").order_by("pk")
    context = {
        "own": own,
        "organisation": firm,
        "members": sorted(people, key=lambda each: not each.is_current),
        "invitations": firm.invitations.filter(members.is_open_invitation()),
        "form": form,
        "link": link,
        "page": page_of(request, trail_of(firm)),
    }
    return render(request, "organisations/organisation.html", context)


@login_required
def rename(request: HttpRequest, pk: int) -> HttpResponse:
    firm = _own(request, pk, manager=True).organisation
    form = NameForm(sent(request), initial={"name": firm.name})
    if not form.is_valid():
        return render(request, "organisations/form.html", {"form": form, "organisation": firm})
    firm.name = form.cleaned_data["name"]
    firm.save()
    log(signed_in(request), "renamed", firm, firm.name)
    return redirect("organisation", pk)


@login_required
@never_cache
def member(request: HttpRequest, pk: int, member: int) -> HttpResponse:
    """A manager changes or ends anyone's access. Any member can end their own."""
    own = _own(request, pk)
    row = get_object_or_404(own.organisation.memberships.current(), pk=member)
    ends = "end" in request.POST
    if not own.manages and (row != own or (request.method == "POST" and not ends)):
        raise PermissionDenied
    form = MemberForm(sent(request), initial={"manages": row.manages, "last_day": row.last_day})
    if form.is_valid() or ends:
        ends_at = timezone.now() if ends else end_of(form.cleaned_data["last_day"])
        manages = row.manages if ends else form.cleaned_data["manages"]
        try:
            members.change(signed_in(request), row, manages, ends_at)
        except members.LastManager:
            text = _("One manager must remain, with no end date. Appoint another first.")
            form.add_error(None, text)
        else:
            left = ends and row == own
            return redirect("organisations") if left else redirect("organisation", pk)
    context = {"form": form, "organisation": own.organisation, "member": row, "own": own}
    return render(request, "organisations/form.html", context)


@login_required
@require_POST
def revoke(request: HttpRequest, pk: int, invitation: int) -> HttpResponse:
    firm = _own(request, pk, manager=True).organisation
    row = get_object_or_404(firm.invitations, pk=invitation)
    log(signed_in(request), "invitation_revoked", firm, row.email)
    row.delete()
    return redirect("organisation", pk)


@login_required
@never_cache
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    user, row = signed_in(request), members.invitations_for(token).first()
    is_theirs = row is not None and row.email == user.email.lower()
    if row and is_theirs and request.method == "POST":
        members.accept(user, row)
        messages.success(request, _("You have joined {name}.").format(name=row.organisation))
        return redirect("dossiers")
    context = {"invitation": row, "is_theirs": is_theirs}
    return render(request, "organisations/invitation.html", context, status=200 if row else 404)
