"""The page on which users create, see and revoke their own tokens."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from polveri.accounts.models import User
from polveri.accounts.views import confirmed, signed_in
from polveri.tokens import issuing
from polveri.tokens.models import Token
from polveri.web.fields import PlainForm, TextField, choice_field
from polveri.web.forms import sent

MOST_TOKENS = 20
_DAYS, _USUAL_DAYS = (7, 30, 90, 365), 90
_ENDED_SHOWN = 10


class TokenForm(PlainForm):
    def __init__(self, user: User, *args: Any) -> None:
        self.live = Token.objects.live().filter(user=user)
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        advice = _("The program or the computer that will use it.")
        rights = [("read", _("Read only")), ("write", _("Read, edit and submit"))]
        days = [(count, _("{count} days").format(count=count)) for count in _DAYS]
        return {
            "name": TextField(label=_("Name"), help_text=advice, max_length=60),
            "right": choice_field(_("What it may do"), rights),
            "days": choice_field(_("Valid for"), days, coerce=int, initial=_USUAL_DAYS),
        }

    def clean_name(self) -> str:
        """This also keeps a reload of the page from making a second token."""
        name: str = self.cleaned_data["name"]
        if self.live.filter(name=name).exists():
            raise forms.ValidationError(_("You already have a token with this name."))
        return name

    def clean(self) -> dict[str, Any]:
        if self.live.count() >= MOST_TOKENS:
            text = _("You can have {limit} tokens at a time: revoke one first.")
            raise forms.ValidationError(text.format(limit=MOST_TOKENS))
        return self.cleaned_data


@login_required
@confirmed
@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = signed_in(request), ""
    own = Token.objects.filter(user=user).order_by("-pk")
    if "revoke" in request.POST:
        for token in own.live():
            if str(token.pk) == request.POST["revoke"]:
                issuing.revoke(token)
                messages.success(request, _("Token revoked: {name}.").format(name=token.name))
        return redirect("tokens")
    form = TokenForm(user, sent(request))
    if form.is_valid():
        name, right, days = form.cleaned_data.values()
        secret, form = issuing.issue(user, name, days, right == "write"), TokenForm(user)
    ended = own.exclude(pk__in=own.live())[:_ENDED_SHOWN]
    context = {"form": form, "secret": secret, "tokens": [*own.live(), *ended]}
    return render(request, "accounts/tokens.html", context | {"site": settings.PUBLIC_URL})
